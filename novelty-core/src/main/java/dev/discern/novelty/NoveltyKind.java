package dev.discern.novelty;

import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/** In what way an image is new, with the shift that explains it best. Immutable. */
public final class NoveltyKind implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The verdict. */
    public enum Type {
        /** The novelty is at most the threshold. No shift was tried. */
        KNOWN,
        /** Undoing the shift brings the novelty down to the threshold, or to a tenth of what it was. */
        SHIFT,
        /** No shift explains so much. */
        NEW_VIEW
    }

    private final Type type;
    private final int dx;
    private final int dy;
    private final double novelty;
    private final double shiftedNovelty;

    NoveltyKind(Type type, int dx, int dy, double novelty, double shiftedNovelty) {
        this.type = type;
        this.dx = dx;
        this.dy = dy;
        this.novelty = novelty;
        this.shiftedNovelty = shiftedNovelty;
    }

    /** Returns the verdict. */
    public Type type() {
        return type;
    }

    /**
     * Returns how many columns to the right the content lies of where it is known; 0 if no shift halves the residual.
     */
    public int dx() {
        return dx;
    }

    /** Returns how many rows further down the content lies than where it is known. */
    public int dy() {
        return dy;
    }

    /** Returns the novelty of the image as it is. */
    public double novelty() {
        return novelty;
    }

    /** Returns the novelty of the pixels that stay in view once the shift is undone. */
    public double shiftedNovelty() {
        return shiftedNovelty;
    }

    @Override
    public String toString() {
        return Text.describe(
                "NoveltyKind", "type", type, "dx", dx, "dy", dy, "novelty", novelty, "shiftedNovelty", shiftedNovelty);
    }
}
