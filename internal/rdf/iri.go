package rdf

import "strings"

// Resolve makes a reference absolute by RFC 3986. Unlike net/url it escapes nothing, since
// IRIs are compared as written. With an empty base the reference is returned as it is.
func Resolve(base, ref string) string {
	if base == "" || IsAbsolute(ref) {
		return ref
	}
	base, _, _ = strings.Cut(base, "#")
	if ref == "" || ref[0] == '#' {
		return base + ref
	}
	base, _, _ = strings.Cut(base, "?")
	if ref[0] == '?' {
		return base + ref
	}
	scheme, authority, path := splitBase(base)
	if strings.HasPrefix(ref, "//") {
		return scheme + ref
	}
	tail := ""
	if at := strings.IndexAny(ref, "?#"); at >= 0 {
		ref, tail = ref[:at], ref[at:]
	}
	switch {
	case ref[0] == '/':
	case authority != "" && path == "":
		ref = "/" + ref
	default:
		ref = path[:strings.LastIndexByte(path, '/')+1] + ref
	}
	return scheme + authority + removeDots(ref) + tail
}

// IsAbsolute reports whether a reference starts with a scheme.
func IsAbsolute(ref string) bool {
	for i := range len(ref) {
		switch c := ref[i]; {
		case isASCIILetter(c):
		case i > 0 && (isASCIIDigit(c) || c == '+' || c == '-' || c == '.'):
		default:
			return i > 0 && c == ':'
		}
	}
	return false
}

func splitBase(base string) (scheme, authority, path string) {
	colon := strings.IndexByte(base, ':') + 1
	scheme, path = base[:colon], base[colon:]
	if !strings.HasPrefix(path, "//") {
		return scheme, "", path
	}
	if slash := strings.IndexByte(path[2:], '/'); slash >= 0 {
		return scheme, path[:slash+2], path[slash+2:]
	}
	return scheme, path, ""
}

func removeDots(path string) string {
	segments := strings.Split(path, "/")
	kept := make([]string, 0, len(segments))
	for i, segment := range segments {
		if segment != "." && segment != ".." {
			kept = append(kept, segment)
			continue
		}
		if atRoot := len(kept) == 1 && kept[0] == ""; segment == ".." && len(kept) > 0 && !atRoot {
			kept = kept[:len(kept)-1]
		}
		if i == len(segments)-1 {
			kept = append(kept, "")
		}
	}
	return strings.Join(kept, "/")
}

func isASCIILetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }
func isASCIIDigit(c byte) bool  { return c >= '0' && c <= '9' }
