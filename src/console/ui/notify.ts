import { notifications } from '@mantine/notifications';

export function notify(message: string, color?: 'danger'): void {
  notifications.show({ message, color, withBorder: true, withCloseButton: false, role: 'status' });
}
