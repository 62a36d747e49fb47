// Command ferretdb runs FerretDB for Tagloom's tests. It is a module of its own, so that
// FerretDB stays out of the product.
package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/url"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/FerretDB/FerretDB/ferretdb"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "mongodb-test-server:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) < 1 || len(args) > 2 {
		return errors.New("usage: mongodb-test-server PORT [FOLDER]")
	}
	folder, err := dataFolder(args[1:])
	if err != nil {
		return err
	}
	if len(args) == 1 {
		defer os.RemoveAll(folder)
	}
	// The embedded FerretDB turns its telemetry off, and locks it so.
	server, err := ferretdb.New(&ferretdb.Config{
		Listener:  ferretdb.ListenerConfig{TCP: "127.0.0.1:0"},
		Handler:   "sqlite",
		SQLiteURL: "file:" + filepath.ToSlash(folder) + "/?_pragma=synchronous(off)",
		Logger:    slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: slog.LevelError})),
	})
	if err != nil {
		return err
	}
	inner, err := url.Parse(server.MongoDBURI())
	if err != nil {
		return err
	}
	listener, err := net.Listen("tcp", "127.0.0.1:"+args[0])
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	go relay(ctx, listener, inner.Host)
	fmt.Printf("FerretDB is at mongodb://%s/\n", listener.Addr())
	return server.Run(ctx)
}

func dataFolder(given []string) (string, error) {
	if len(given) == 0 {
		return os.MkdirTemp("", "tagloom-ferretdb-")
	}
	folder, err := filepath.Abs(given[0])
	if err != nil {
		return "", err
	}
	return folder, os.MkdirAll(folder, 0o700)
}
