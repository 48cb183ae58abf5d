package spool

import "cmp"

// A budget is the memory that a service's jobs share.
type budget struct{ total int64 }

func newBudget(total int64) *budget { return &budget{cmp.Or(max(total, 0), DefaultMemory)} }
