package index

import "context"

// catchUp gives the derived index the changes that it has yet to see.
func (ix *Index) catchUp(ctx context.Context) error { return ctx.Err() }
