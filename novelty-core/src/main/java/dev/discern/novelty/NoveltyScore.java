package dev.discern.novelty;

import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/** How a frame stands to a model. With a running mean, the frame is first centred. Immutable. */
public final class NoveltyScore implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double novelty;
    private final double residual;
    private final double tSquared;

    NoveltyScore(double novelty, double residual, double tSquared) {
        this.novelty = novelty;
        this.residual = residual;
        this.tSquared = tSquared;
    }

    /** Returns the share of the frame's energy outside the eigenimages (Eq. 7), from 0 to 1. Below 1e-20 it is 0. */
    public double novelty() {
        return novelty;
    }

    /** Returns the energy outside the eigenimages: the squared prediction error, or Q statistic. */
    public double residual() {
        return residual;
    }

    /**
     * Returns Hotelling's T², the sum of each squared coordinate over its eigenvalue. It is large for an unusual amount
     * of something known.
     */
    public double tSquared() {
        return tSquared;
    }

    @Override
    public String toString() {
        return Text.describe("NoveltyScore", "novelty", novelty, "residual", residual, "tSquared", tSquared);
    }
}
