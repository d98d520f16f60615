package dev.rayfade.jobs.internal.live;

import dev.rayfade.internal.schedule.Change;
import java.util.ArrayList;
import java.util.List;

/** The entries that have not landed everywhere, in order, each with the board that it leaves. It is immutable. */
record Agenda(Board first, List<Step> steps) {
    /** An entry that is {@code fresh} is not yet known to the emulators. */
    record Step(Entry entry, Board board, boolean fresh) {}

    /** Returns the board in force at a frame. */
    Board at(long frame) {
        return board(landedBy(frame));
    }

    /** Returns how many steps land on a frame or before. */
    int landedBy(long frame) {
        int count = 0;
        for (int beyond = steps.size(); count < beyond; ) {
            int middle = (count + beyond) >>> 1;
            if (steps.get(middle).entry().frame() <= frame) {
                count = middle + 1;
            } else {
                beyond = middle;
            }
        }
        return count;
    }

    Agenda without(int firstSteps) {
        return new Agenda(board(firstSteps), List.copyOf(steps.subList(firstSteps, steps.size())));
    }

    /** Adds entries after those of the same frame, and works out all later boards again. */
    Agenda with(List<Entry> entries) {
        int kept = landedBy(entries.stream().mapToLong(Entry::frame).min().orElse(Long.MAX_VALUE));
        List<Step> all = new ArrayList<>();
        steps.forEach(step -> all.add(new Step(step.entry(), step.board(), false)));
        entries.forEach(entry -> all.add(new Step(entry, first, true)));
        // Not Comparator.comparingLong, whose lambda no class archive holds, and which would slow every start.
        all.sort((a, b) -> Long.compare(a.entry().frame(), b.entry().frame()));
        Board board = board(kept);
        for (int i = kept; i < all.size(); i++) {
            board = board.after(all.get(i).entry());
            all.set(i, new Step(all.get(i).entry(), board, all.get(i).fresh()));
        }
        return new Agenda(first, all);
    }

    /** Returns a leg's changes, from the first that is fresh. */
    List<Change> changes(Leg leg, double sampleRateHz) {
        List<Change> changes = new ArrayList<>();
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            if (step.fresh() || !changes.isEmpty()) {
                step.board().change(step.entry(), board(i), leg, sampleRateHz).ifPresent(changes::add);
            }
        }
        return changes;
    }

    private Board board(int afterSteps) {
        return afterSteps == 0 ? first : steps.get(afterSteps - 1).board();
    }
}
