package dev.discern.novelty;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;

/** A frame split into what a model knows and what is new. Images have the frame's shape. Immutable. */
public final class FilteredFrame implements Serializable {
    private static final long serialVersionUID = 1L;

    private final NoveltyScore score;
    private final Matrix filtered;
    private final Matrix difference;
    private final double pixelThreshold;

    FilteredFrame(NoveltyScore score, Matrix filtered, Matrix difference, double pixelThreshold) {
        this.score = score;
        this.filtered = filtered;
        this.difference = difference;
        this.pixelThreshold = pixelThreshold;
    }

    /** Returns the frame's score. */
    public NoveltyScore score() {
        return score;
    }

    /** Returns the nearest frame that the eigenimages and the mean can express (Eq. 12). */
    public Matrix filtered() {
        return filtered;
    }

    /** Returns the frame less the filtered frame. */
    public Matrix difference() {
        return difference;
    }

    /** Returns 1 where the magnitude of the difference is above the pixel threshold, and 0 elsewhere. */
    public Matrix mask() {
        return Matrix.generate(difference.rows(), difference.columns(), (y, x) -> isNew(difference.get(y, x)) ? 1 : 0);
    }

    /** Returns the number of ones in the mask. */
    public int novelPixels() {
        return (int)
                Arrays.stream(MatrixAccess.data(difference)).filter(this::isNew).count();
    }

    private boolean isNew(double value) {
        return Math.abs(value) > pixelThreshold;
    }

    @Override
    public String toString() {
        return Text.describe("FilteredFrame", "novelty", score.novelty(), "novelPixels", novelPixels());
    }
}
