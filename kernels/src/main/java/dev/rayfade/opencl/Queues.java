package dev.rayfade.opencl;

/** A queue for each engine of a graphics card, so that one block arrives and another leaves while a third is made. */
record Queues(Queue uploads, Queue kernels, Queue downloads) {
    Queues(Session session) {
        this(session.queue(), session.queue(), session.queue());
    }
}
