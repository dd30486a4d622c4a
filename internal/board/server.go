package board

import (
	"context"
	"embed"
	"errors"
	"net"
	"net/http"
	"strconv"
	"time"
)

//go:embed index.html dist
var page embed.FS

// Server is a board on a port of this computer's loopback.
type Server struct {
	board    *Board
	listener net.Listener
	guard    *guard
}

// Listen takes a port, or any free one for 0.
func Listen(b *Board, port int) (*Server, error) {
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if err != nil {
		return nil, err
	}
	mux := b.routes()
	mux.Handle("GET /", http.FileServerFS(page))
	return &Server{b, listener, newGuard(mux, strconv.Itoa(listener.Addr().(*net.TCPAddr).Port))}, nil
}

// Link opens the board. Whoever has it can read and change the plan.
func (s *Server) Link() string { return s.guard.link(s.guard.token) }

// Void makes the ticket worthless.
func (s *Server) Void() { s.guard.spent.Store(true) }

// Ticket is a link that works once, within a minute.
func (s *Server) Ticket() string { return s.guard.link(s.guard.ticket) }

// Serve returns when the board's context has ended, and a search that was running has saved its best plan.
func (s *Server) Serve() error {
	server := &http.Server{Handler: s.guard, ReadHeaderTimeout: 10 * time.Second, BaseContext: func(net.Listener) context.Context { return s.board.searches }}
	defer context.AfterFunc(s.board.searches, func() { _ = server.Close() })() // Serve reports what matters.
	err := server.Serve(s.listener)
	if !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	s.board.mu.Lock()
	s.board.mu.Unlock() //nolint:staticcheck // This waits for a change that is being saved.
	s.board.running.Wait()
	return nil
}
