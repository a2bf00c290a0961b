package dev.discern.novelty;

import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/** What one frame was to a model, and what it did to it. Immutable. */
public final class NoveltyStep implements Serializable {
    private static final long serialVersionUID = 1L;

    private final NoveltyScore score;
    private final boolean learned;
    private final int rank;
    private final double[] fractions;
    private final boolean settled;

    NoveltyStep(NoveltyScore score, boolean learned, int rank, double[] fractions, boolean settled) {
        this.score = score;
        this.learned = learned;
        this.rank = rank;
        this.fractions = fractions;
        this.settled = settled;
    }

    /** Returns the frame's novelty before the update (Eq. 7). */
    public double novelty() {
        return score.novelty();
    }

    /** Returns the frame's score before the update. */
    public NoveltyScore score() {
        return score;
    }

    /** Returns whether the frame was learned (Eq. 8). */
    public boolean learned() {
        return learned;
    }

    /** Returns the number of eigenimages after the update (Eq. 11). */
    public int rank() {
        return rank;
    }

    /**
     * Returns the fractions F of Eq. 10, largest first. Those beyond the rank belong to eigenimages that this step
     * dropped.
     */
    public double[] fractions() {
        return fractions.clone();
    }

    /** Returns {@link NoveltyModel#isSettled} after the update. */
    public boolean isSettled() {
        return settled;
    }

    @Override
    public String toString() {
        return Text.describe(
                "NoveltyStep", "novelty", novelty(), "learned", learned, "rank", rank, "fractions", fractions);
    }
}
