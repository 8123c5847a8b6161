import { Component, type ReactNode } from 'react';
import { ErrorState } from '../ui/states';

/** Catches a rendering error in one page, so that it does not blank the whole console. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  override render() {
    const { error } = this.state;
    return error ? <ErrorState error={error} retry={() => location.reload()} /> : this.props.children;
  }
}
