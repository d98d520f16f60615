package dev.rayfade.internal.timeline;

/** The timeline of fixed rays: one stretch that never ends. */
record Still(Timeline.Stretch always) implements Timeline {
    @Override
    public Stretch containing(long sample) {
        return always;
    }

    @Override
    public int latencySamples() {
        return always.delays().latencySamples();
    }

    @Override
    public int historyFrames() {
        return always.delays().historyFrames();
    }

    @Override
    public double maxDopplerHz() {
        return always.rays().maxDopplerHz();
    }
}
