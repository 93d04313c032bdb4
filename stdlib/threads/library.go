// Package threads is Prolog threads, message queues, mutexes and engines. A thread is a
// goroutine with a machine of its own that shares the database.
package threads

import (
	"embed"

	"github.com/pl2go/pl2go/rt/engine"
)

type (
	word    = engine.Word
	machine = engine.Machine
)

//go:embed *.pl
var sources embed.FS

// Library is what a program links to use threads.
var Library = &engine.Library{
	Package:  "github.com/pl2go/pl2go/stdlib/threads",
	BuiltIn:  true,
	Sources:  sources,
	Builtins: [][]engine.Builtin{builtins},
}

var builtins = []engine.Builtin{
	{Spec: "thread_create(0Goal, ?Thread) is det", Doc: "As thread_create/3 with no options; an atom as Thread is its alias.", Needs: engine.Threads, Det: createThread},
	{Spec: "thread_create(0Goal, -Thread, +Options) is det", Doc: "Runs a copy of Goal in a new thread. Options: alias, at_exit, detached, queue_max_size, stack_limit. Hints: affinity, c_stack, debug. Unsupported: inherit_from.", Needs: engine.Threads, Det: createThread},
	{Spec: "thread_self(-Thread) is det", Doc: "Thread is the calling thread, by its alias if it has one.", Det: threadSelf},
	{Spec: "thread_join(+Thread, -Status) is det", Doc: "Waits for Thread to end, with the Status true, false, exception(Ball) or exited(Term).", Det: joinThread},
	{Spec: "thread_join(+Thread) is det", Doc: "Waits for Thread to end, and raises thread_error(Thread, Status) unless its goal succeeded.", Det: joinThread},
	{Spec: "thread_detach(+Thread) is det", Doc: "Has Thread forgotten when it ends, without a join.", Det: detachThread},
	{Spec: "thread_exit(+Term) is erroneous", Doc: "Ends the calling thread with the status exited(Term).", Det: exitThread},
	{Spec: "thread_alias(+Alias) is det", Doc: "Gives the calling thread a name.", Det: aliasThread},
	{Spec: "thread_signal(+Thread, 0Goal) is det", Doc: "Has Thread run a copy of Goal between two calls, or while it waits.", Det: signalThread},
	{Spec: "sig_block(:Pattern) is det", Doc: "Keeps the signals that unify with Pattern waiting.", Det: blockSignals},
	{Spec: "sig_unblock(:Pattern) is det", Doc: "Takes back each sig_block/1 whose pattern Pattern subsumes, and runs the signals that are then free.", Det: unblockSignals},
	{Spec: "sig_pending(-Goals) is det", Doc: "Goals are the signals that wait for the calling thread.", Det: pendingSignals},
	{Spec: "sig_remove(:Pattern, -Goals) is det", Doc: "Drops the waiting signals that unify with Pattern, which are Goals.", Det: removeSignals},
	{Spec: "thread_wait(0Goal, :Options) is semidet", Doc: "Waits until Goal succeeds, trying it whenever the module's clauses change. Options: db, deadline, modified, module, retry_every, timeout, wait_preds.", Det: waitFor},
	{Spec: "thread_update(0Goal, :Options) is semidet", Doc: "Runs Goal once while no thread_wait/2 on the module tries its own, and then wakes those. Options: module, notify.", Det: update},
	{Spec: "thread_at_exit(0Goal) is det", Doc: "Runs Goal when the calling thread ends.", Det: atExit},
	{Spec: "thread_initialization(0Goal) is det", Doc: "Runs Goal now, and in each thread that starts later.", Det: atStart},
	{Spec: "thread_property(?Thread, ?Property) is nondet", Doc: "Thread has Property: id, alias, status, detached, engine, or for an engine that runs, thread.", Control: threadProperty},
	{Spec: "is_thread(@Term) is semidet", Doc: "Term names a thread that exists.", Det: isThread},
	{Spec: "thread_setconcurrency(-Old, +New) is det", Doc: "Sets how many threads of the process can run at once; 0 changes nothing.", Det: setConcurrency},

	{Spec: "message_queue_create(?Queue) is det", Doc: "Makes a queue; an atom as Queue is its alias.", Det: createQueue},
	{Spec: "message_queue_create(-Queue, +Options) is det", Doc: "Makes a queue. Options: alias, max_size.", Det: createQueue},
	{Spec: "message_queue_destroy(+Queue) is det", Doc: "Removes a queue; the threads that wait on it get an existence error.", Det: destroyQueue},
	{Spec: "message_queue_property(?Queue, ?Property) is nondet", Doc: "Queue has Property: alias, size, max_size or waiting.", Control: queueProperty},
	{Spec: "message_queue_set(+Queue, +Property) is det", Doc: "Changes a queue's max_size(Size).", Det: setQueue},
	{Spec: "is_message_queue(@Term) is semidet", Doc: "Term names a queue that exists.", Det: isQueue},
	{Spec: "thread_send_message(+Queue, +Term) is det", Doc: "Adds a copy of Term to a queue or to a thread's own, waiting while it is full.", Det: send},
	{Spec: "thread_send_message(+Queue, +Term, +Options) is semidet", Doc: "As thread_send_message/2, but fails when the time is up. Options: deadline, timeout. Unsupported: signals(false).", Det: send},
	{Spec: "thread_get_message(?Term) is det", Doc: "Takes the first message that unifies with Term from the thread's own queue, waiting for one.", Det: receive},
	{Spec: "thread_get_message(+Queue, ?Term) is det", Doc: "As thread_get_message/1 on Queue.", Det: receive},
	{Spec: "thread_get_message(+Queue, ?Term, +Options) is semidet", Doc: "As thread_get_message/2, but fails when the time is up. Options: deadline, timeout. Unsupported: signals(false).", Det: receive},
	{Spec: "thread_peek_message(?Term) is semidet", Doc: "Term unifies with a message in the thread's own queue, which stays there.", Det: peek},
	{Spec: "thread_peek_message(+Queue, ?Term) is semidet", Doc: "As thread_peek_message/1 on Queue.", Det: peek},

	{Spec: "mutex_create(?Mutex) is det", Doc: "Makes a recursive mutex; an atom as Mutex is its alias.", Det: createMutex},
	{Spec: "mutex_create(-Mutex, +Options) is det", Doc: "Makes a recursive mutex. Options: alias.", Det: createMutex},
	{Spec: "mutex_destroy(+Mutex) is det", Doc: "Removes a mutex, as soon as it is free.", Det: destroyMutex},
	{Spec: "mutex_lock(+Mutex) is det", Doc: "Locks Mutex, waiting for any other thread that holds it; a new alias makes one.", Det: lockMutex},
	{Spec: "mutex_trylock(+Mutex) is semidet", Doc: "Locks Mutex, or fails if another thread holds it.", Det: tryMutex},
	{Spec: "mutex_unlock(+Mutex) is det", Doc: "Undoes one lock of Mutex by the calling thread.", Det: unlockMutex},
	{Spec: "mutex_unlock_all is det", Doc: "Frees every mutex that the calling thread holds.", Det: unlockAll},
	{Spec: "with_mutex(+Mutex, 0Goal) is semidet", Doc: "Runs Goal once while holding Mutex.", Det: withMutex},
	{Spec: "mutex_property(?Mutex, ?Property) is nondet", Doc: "Mutex has Property: alias, status, or statistics(Locked, Collisions).", Control: mutexProperty},

	{Spec: "engine_create(?Template, 0Goal, ?Engine) is det", Doc: "Makes an engine that gives Template for each answer of Goal; an atom as Engine is its alias.", Needs: engine.Threads, Det: createEngine},
	{Spec: "engine_create(?Template, 0Goal, -Engine, +Options) is det", Doc: "As engine_create/3. Options: those of thread_create/3.", Needs: engine.Threads, Det: createEngine},
	{Spec: "engine_next(+Engine, -Term) is semidet", Doc: "Term is the engine's next answer; its exception is raised here.", Det: nextAnswer},
	{Spec: "engine_post(+Engine, +Term) is det", Doc: "Leaves Term for the engine to fetch; only one may wait.", Det: postToEngine},
	{Spec: "engine_post(+Engine, +Term, -Reply) is semidet", Doc: "Posts Term, and gets the next answer.", Det: nextAnswer},
	{Spec: "engine_destroy(+Engine) is det", Doc: "Ends an engine, if it has not ended.", Det: destroyEngine},
	{Spec: "engine_yield(+Term) is det", Doc: "Inside an engine, gives Term as an answer, and goes on when the next is asked for.", Det: yield},
	{Spec: "engine_fetch(-Term) is det", Doc: "Inside an engine, takes the term that was posted.", Det: fetch},
	{Spec: "engine_self(-Engine) is semidet", Doc: "Engine is the one that is running.", Det: engineSelf},
	{Spec: "is_engine(@Term) is semidet", Doc: "Term is an engine that has not ended.", Det: isEngine},
	{Spec: "current_engine(?Engine) is nondet", Doc: "Engine has not ended.", Control: currentEngine},
}
