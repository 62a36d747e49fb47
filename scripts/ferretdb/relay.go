package main

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"net"
	"sync"
)

// writing lets one write through at a time. FerretDB reads a document and writes it back in two
// steps, so without this it lacks the single-document atomicity that MongoDB promises.
var writing sync.Mutex

// relay passes each connection on to FerretDB, message by message.
func relay(ctx context.Context, listener net.Listener, inner string) {
	context.AfterFunc(ctx, func() { listener.Close() })
	for {
		client, err := listener.Accept()
		if err != nil {
			return
		}
		go func() {
			defer client.Close()
			defer context.AfterFunc(ctx, func() { client.Close() })()
			server, err := net.Dial("tcp", inner)
			if err != nil {
				return
			}
			defer server.Close()
			for err == nil {
				err = exchange(client, server)
			}
		}()
	}
}

func exchange(client, server net.Conn) error {
	request, err := readMessage(client)
	if err != nil {
		return err
	}
	reply, err := ask(server, request)
	if err == nil {
		_, err = client.Write(reply)
	}
	return err
}

func ask(server net.Conn, request []byte) ([]byte, error) {
	if isWrite(request) {
		writing.Lock()
		defer writing.Unlock()
	}
	if _, err := server.Write(request); err != nil {
		return nil, err
	}
	return readMessage(server)
}

// isWrite reads the command's name: the first key of the first section of an OP_MSG, after the
// header (16 bytes), flags (4), section kind (1), document length (4) and element type (1).
func isWrite(message []byte) bool {
	name, _, _ := bytes.Cut(message[min(26, len(message)):], []byte{0})
	switch string(name) {
	case "insert", "update", "delete", "findAndModify", "createIndexes":
		return true
	}
	return false
}

func readMessage(from io.Reader) ([]byte, error) {
	var length [4]byte
	if _, err := io.ReadFull(from, length[:]); err != nil {
		return nil, err
	}
	size := binary.LittleEndian.Uint32(length[:])
	if size < 16 || size > 48_000_000 {
		return nil, errors.New("not a MongoDB message")
	}
	message := append(make([]byte, 0, size), length[:]...)[:size]
	_, err := io.ReadFull(from, message[len(length):])
	return message, err
}
