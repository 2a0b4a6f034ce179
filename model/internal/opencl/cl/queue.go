package cl

import (
	"fmt"
	"unsafe"
)

// The values of CL_MEM_READ_WRITE and CL_KERNEL_WORK_GROUP_SIZE.
const (
	memReadWrite        = 1
	kernelWorkGroupSize = 0x11b0
)

// A Queue runs a program's kernels in order. One goroutine uses it at a time.
// After a failure it does nothing more, and [Queue.Err] reports the failure.
type Queue struct {
	program *Program
	id      handle
	kernels map[string]kernel
	group   int
	err     error
}

type kernel struct {
	id    handle
	group int
}

// NewQueue returns a queue whose work-groups have group work-items, or as many
// as the device allows.
func (p *Program) NewQueue(group int) (*Queue, error) {
	var s status
	id := api.createQueue(p.context, p.device.id, 0, &s)
	if s != 0 {
		return nil, s.while("creating a queue")
	}
	return &Queue{program: p, id: id, kernels: map[string]kernel{}, group: min(group, p.device.MaxGroup)}, nil
}

// Err returns the first failure.
func (q *Queue) Err() error { return q.err }

// Release waits for the queue's work and frees it.
func (q *Queue) Release() {
	q.Finish()
	for _, k := range q.kernels {
		api.releaseKernel(k.id)
	}
	api.releaseQueue(q.id)
}

// A Buffer is device memory. The zero value is empty, and a null pointer to a kernel.
type Buffer struct {
	id   handle
	size int
}

// Release frees the buffer once the work already queued has finished with it.
func (b *Buffer) Release() {
	if b.id != 0 {
		api.releaseBuffer(b.id)
	}
	*b = Buffer{}
}

// Reserve makes b hold at least size bytes. Its contents are lost if it grows.
func (q *Queue) Reserve(b *Buffer, size int) {
	if q.err != nil || size <= b.size {
		return
	}
	limit := q.program.device.MaxBuffer
	if size > limit {
		q.err = fmt.Errorf("a buffer of %d bytes is over the device's limit of %d", size, limit)
		return
	}
	size = min(max(size, b.size+b.size/4), limit)
	b.Release()
	var s status
	id := api.createBuffer(q.program.context, memReadWrite, uintptr(size), nil, &s)
	q.err = s.while("allocating memory")
	if q.err == nil {
		*b = Buffer{id, size}
	}
}

// Write copies values, which hold no pointers, to b, and grows it if need be.
func Write[T any](q *Queue, b *Buffer, values []T) {
	q.Reserve(b, int(sizeOf(values)))
	if q.err == nil && len(values) > 0 {
		q.err = api.write(q.id, b.id, 1, 0, sizeOf(values), unsafe.Pointer(&values[0]), 0, 0, 0).while("copying to the device")
	}
}

// Read waits for the queue's work, and fills values from the start of b.
func (q *Queue) Read(b *Buffer, values []float32) {
	if q.err == nil && len(values) > 0 {
		q.err = api.read(q.id, b.id, 1, 0, sizeOf(values), unsafe.Pointer(&values[0]), 0, 0, 0).while("running the kernels")
	}
}

// Finish waits for the queue's work, so that other queues see what it wrote.
func (q *Queue) Finish() {
	if q.err == nil {
		q.err = api.finish(q.id).while("waiting for the device")
	}
}

// An Argument of a kernel is a [*Buffer] or an [Int].
type Argument interface {
	set(kernel handle, index uint32) status
}

// An Int is OpenCL's int.
type Int int32

func (n Int) set(kernel handle, index uint32) status {
	return api.setKernelArg(kernel, index, unsafe.Sizeof(n), unsafe.Pointer(&n))
}

func (b *Buffer) set(kernel handle, index uint32) status {
	id := b.id
	return api.setKernelArg(kernel, index, unsafe.Sizeof(id), unsafe.Pointer(&id))
}

// RunGroups queues a kernel with that many work-groups.
func (q *Queue) RunGroups(name string, groups int, arguments ...Argument) {
	k := q.kernel(name)
	for index, argument := range arguments {
		if q.err == nil {
			q.err = argument.set(k.id, uint32(index)).while("preparing " + name)
		}
	}
	if global, local := uintptr(groups*k.group), uintptr(k.group); q.err == nil {
		q.err = api.launch(q.id, k.id, 1, nil, &global, &local, 0, 0, 0).while("launching " + name)
	}
}

// RunItems queues a kernel with at least that many work-items.
func (q *Queue) RunItems(name string, items int, arguments ...Argument) {
	if k := q.kernel(name); q.err == nil {
		q.RunGroups(name, (items+k.group-1)/k.group, arguments...)
	}
}

// kernel returns the queue's own copy of a kernel, for arguments are part of one.
func (q *Queue) kernel(name string) kernel {
	k, ok := q.kernels[name]
	if ok || q.err != nil {
		return k
	}
	var s status
	k.id = api.createKernel(q.program.id, name, &s)
	q.err = s.while("creating " + name)
	if q.err == nil {
		limit := number[uintptr](func(room uintptr, value unsafe.Pointer, size *uintptr) status {
			return api.getGroupInfo(k.id, q.program.device.id, kernelWorkGroupSize, room, value, size)
		})
		k.group = max(min(q.group, limit), 1)
		q.kernels[name] = k
	}
	return k
}
