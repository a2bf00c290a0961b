package dev.discern.novelty;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The configuration of a novelty detector and filter: the adaptive recursive SVD of Vermeulen and Casasent, "KL
 * Techniques for Optimal Processing of Time Sequential Imagery" (1989), Table 1. Immutable and thread-safe.
 *
 * <p>A {@link NoveltyModel} holds a few orthonormal eigenimages. A frame's novelty is the share of its energy that they
 * cannot express. A frame whose novelty is above the threshold is merged into them, and the fewest are kept that hold
 * the capacity's share of the energy. A frame is an image or any vector.
 */
public final class NoveltyFilter implements Serializable {
    private static final long serialVersionUID = 1L;

    static final int MAX_RANK = 1000;

    private final NoveltySettings settings;

    private NoveltyFilter(NoveltySettings settings) {
        this.settings = settings;
    }

    /** Returns the paper's filter, with threshold 0.01, capacity 0.99 and pixel threshold 8. */
    public static NoveltyFilter withDefaults() {
        return new NoveltyFilter(new NoveltySettings());
    }

    /**
     * Returns the recursive SVD of the paper's section 2, which learns every frame and keeps the first {@code rank}
     * eigenimages. It has threshold 0, capacity 1 and that cap.
     */
    public static NoveltyFilter fixedRank(int rank) {
        return withDefaults().withThreshold(0).withCapacity(1).withMaxRank(rank);
    }

    /**
     * Sets T_d, the novelty above which a frame is learned; the default is 0.01. It is from 0 to below 1. With 0 every
     * frame is learned, even one without novelty.
     */
    public NoveltyFilter withThreshold(double threshold) {
        if (!(threshold >= 0 && threshold < 1)) {
            throw Checks.bad("threshold", threshold, "at least 0 and below 1");
        }
        return with(next -> next.threshold = threshold);
    }

    /**
     * Sets T_I, the share of the energy that each update keeps (Eq. 11); the default is 0.99. With 1, only eigenvalues
     * below 1e-20 of the first are dropped.
     */
    public NoveltyFilter withCapacity(double capacity) {
        return with(next -> next.capacity = Checks.positiveProbability("capacity", capacity));
    }

    /** Caps the number of eigenimages. The default, and the most allowed, is 1000. */
    public NoveltyFilter withMaxRank(int rank) {
        return with(next -> next.maxRank = Checks.between("rank", rank, 1, MAX_RANK));
    }

    /** Sets T_f, the difference beyond which a pixel is in the mask; the default of 8 suits 256 grey levels. */
    public NoveltyFilter withPixelThreshold(double difference) {
        return with(next -> next.pixelThreshold = Checks.nonNegative("difference", difference));
    }

    /**
     * Sets whether the mean of the learned frames is taken from each frame first; by default it is not. The eigenimages
     * are then principal components, and novelty is a share of the energy about the mean.
     */
    public NoveltyFilter withRunningMean(boolean runningMean) {
        return with(next -> next.runningMean = runningMean);
    }

    /**
     * Sets after how many further learned frames a frame's weight has halved; the default is infinity. Frames that are
     * not learned do not count, so that a still scene is not forgotten.
     */
    public NoveltyFilter withHalfLife(double frames) {
        if (!(frames > 0)) {
            throw Checks.bad("the half-life", frames, "above 0");
        }
        return with(next -> next.halfLife = frames);
    }

    /** Sets how many frames in a row must pass unlearned for a model to count as settled; the default is 10. */
    public NoveltyFilter withSettlingFrames(int frames) {
        return with(next -> next.settlingFrames = Checks.atLeast("frames", frames, 1));
    }

    /** Returns an empty model, whose first frame will fix the size. */
    public NoveltyModel start() {
        return new NoveltyModel(settings);
    }

    /** Returns the model after an update with each row in turn. */
    public NoveltyModel fit(double[][] frames) {
        checkRows(frames);
        NoveltyModel model = start();
        Arrays.stream(frames).forEach(model::update);
        return model.consolidated();
    }

    /** Returns the model after an update with each image in turn. */
    public NoveltyModel fit(Iterable<Matrix> frames) {
        NoveltyModel model = start();
        Checks.present("frames", frames).forEach(model::update);
        return model.consolidated();
    }

    /**
     * Returns the exact Karhunen–Loève expansion of all rows at once, through their inner-product matrix (Eqs. 2 and
     * 3), as a model that can go on learning. The mean, half-life, capacity and cap apply; the threshold does not.
     * Eigenvalues below 1e-12 of the first are dropped.
     *
     * <p>With n the smaller of the frames' count and length, which may be at most 2000, the cost is O(count × length ×
     * n). The memory is a copy of the frames.
     */
    public NoveltyModel fitBatch(double[][] frames) {
        checkRows(frames);
        return BatchExpansion.of(settings, frames, 0);
    }

    /** Returns the exact expansion of images, as {@link #fitBatch(double[][])} does. */
    public NoveltyModel fitBatch(List<Matrix> frames) {
        Checks.atLeast("the number of frames", Checks.present("frames", frames).size(), 1);
        Matrix first = Checks.present("frames[0]", frames.get(0));
        BatchExpansion.checkSize(frames.size(), first.rows() * first.columns());
        double[][] rows = new double[frames.size()][];
        Arrays.setAll(
                rows,
                i -> MatrixAccess.data(
                        Checks.shape("frames[" + i + "]", frames.get(i), first.rows(), first.columns())));
        return BatchExpansion.of(settings, rows, first.columns());
    }

    /** Returns a classifier without classes, whose models will have these options. */
    public <L> NoveltyClassifier<L> startClassifier() {
        return new NoveltyClassifier<>(this);
    }

    /** Returns the classifier after an update with each row in turn, under its label. */
    public <L> NoveltyClassifier<L> fitClassifier(List<L> labels, double[][] frames) {
        checkRows(frames);
        Checks.length("labels", Checks.present("labels", labels).size(), frames.length);
        NoveltyClassifier<L> classifier = startClassifier();
        int row = 0;
        for (L label : labels) {
            classifier.update(label, frames[row++]);
        }
        classifier.labels().forEach(label -> classifier.model(label).consolidated());
        return classifier;
    }

    /**
     * Returns a model that continues from a {@link NoveltyModel#state}, of this release or an earlier one. The options
     * are this filter's, and may differ from those that made the state.
     *
     * @throws IllegalArgumentException if the arrays are no valid state, if they have a mean and this filter has none
     *     or the reverse, or if their rank is above its cap
     */
    public NoveltyModel restore(double[][] state) {
        return StoredState.read(settings, state);
    }

    private static void checkRows(double[][] frames) {
        Checks.atLeast("the number of frames", Checks.present("frames", frames).length, 1);
        int length = Checks.present("frames[0]", frames[0]).length;
        Checks.points("frames", frames, Checks.atLeast("the length of frames[0]", length, 1));
    }

    private NoveltyFilter with(Consumer<NoveltySettings> change) {
        return new NoveltyFilter(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe(
                "NoveltyFilter",
                "threshold",
                settings.threshold,
                "capacity",
                settings.capacity,
                "maxRank",
                settings.maxRank,
                "runningMean",
                settings.runningMean,
                "halfLife",
                settings.halfLife);
    }
}
