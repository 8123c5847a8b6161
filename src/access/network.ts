import { isIPv6, SocketAddress } from 'node:net';

/** What a limit by address counts: an IPv4 address, or the /64 of an IPv6 address, since one host can use all of it. */
export function networkOf(address: string | null): string {
  if (address === null || !isIPv6(address)) return address ?? '';
  const canonical = new SocketAddress({ address: address.replace(/%.*/, ''), family: 'ipv6' }).address;
  // A listener on both protocols reports an IPv4 client as `::ffff:192.0.2.1`.
  if (canonical.includes('.')) return canonical.slice(canonical.lastIndexOf(':') + 1);
  const [head = [], tail = []] = canonical.split('::').map((half) => half.split(':').filter(Boolean));
  const zeros = Array<string>(8 - head.length - tail.length).fill('0');
  return `${[...head, ...zeros, ...tail].slice(0, 4).join(':')}::/64`;
}
