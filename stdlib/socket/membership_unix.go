//go:build unix

package socket

import "syscall"

func setMembership(descriptor uintptr, join bool, group, local [4]byte) error {
	option := syscall.IP_DROP_MEMBERSHIP
	if join {
		option = syscall.IP_ADD_MEMBERSHIP
	}
	return syscall.SetsockoptIPMreq(int(descriptor), syscall.IPPROTO_IP, option, &syscall.IPMreq{Multiaddr: group, Interface: local})
}
