import ipaddr from 'ipaddr.js';

/** Names that only a local network resolves. A proxy would look them up where no check can see the answer. */
const localName = /^[^.]+$|\.(localhost|local|localdomain|internal|lan|home\.arpa)$/;
/** Azure's host agent answers on an address from the public range. */
const cloudAgents = ['168.63.129.16'];
const globalUnicast = ipaddr.parseCIDR('2000::/3');
const nat64 = ipaddr.parseCIDR('64:ff9b::/96');

/** Anything but an address on the public internet. What cannot be parsed counts as private. */
export function isPrivateAddress(written: string): boolean {
  if (!ipaddr.isValid(written)) return true;
  const address = ipaddr.process(written);
  if (address.kind() === 'ipv4') return address.range() !== 'unicast' || cloudAgents.includes(address.toString());
  // A network without IPv4 reaches every IPv4 host through this range.
  if (address.match(nat64)) return isPrivateAddress(address.toByteArray().slice(12).join('.'));
  return address.range() !== 'unicast' || !address.match(globalUnicast);
}

/** Whether the host is private as written, before any look-up. `URL` has already turned 0x7f.1 into 127.0.0.1. */
export function isPrivateHost({ hostname }: URL): boolean {
  const name = hostname.replace(/^\[|\]$|\.+$/g, '');
  return ipaddr.isValid(name) ? isPrivateAddress(name) : localName.test(name);
}
