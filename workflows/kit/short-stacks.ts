// The SDK takes a stack trace for every promise, which at Node's ten frames is half the CPU of catching up. The top four
// still place a fault. Only a preloaded module can set this: later `Error` is frozen, and an assignment would throw.
Reflect.set(Error, 'stackTraceLimit', 4);
