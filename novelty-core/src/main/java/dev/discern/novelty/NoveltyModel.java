package dev.discern.novelty;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Kernels;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The eigenimages that a {@link NoveltyFilter} has learned from a stream. A failed call leaves it as it was. Threads
 * may share it only while none calls {@link #update} or {@link #state}.
 *
 * <p>The first frame fixes the size, and one of another size is refused. An image is the vector of its rows, and where
 * the frames are plain vectors, an image that is returned has one row. Values must be finite, and a frame's Euclidean
 * norm 0 or from 1e-100 to 1e100. Nothing in an all-zero frame is new, so its novelty is 0; with a running mean, that
 * holds for a frame equal to the mean instead.
 *
 * <p>Scoring and learning cost O(pixels × rank), and learning a further O(rank³). The model holds up to 2 × rank + 4
 * frames' worth of memory, or 4/3 × rank + 4 for frames of 2¹⁹ pixels or more, and at most 2³¹ values.
 */
public final class NoveltyModel implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final double MIN_ENERGY = 1e-200;
    private static final double MAX_ENERGY = 1e200;

    private final NoveltySettings settings;
    private final History history;
    private Subspace subspace;
    private double[] eigenvalues;

    /** Empty where there is none. */
    private double[] mean;

    /** 0 for plain vectors. */
    private int width;

    NoveltyModel(NoveltySettings settings) {
        this(settings, new History(), new Subspace(0, new double[0][]), new double[0], new double[0], 0);
    }

    NoveltyModel(
            NoveltySettings settings,
            History history,
            Subspace subspace,
            double[] eigenvalues,
            double[] mean,
            int width) {
        this.settings = settings;
        this.history = history;
        this.subspace = subspace;
        this.eigenvalues = eigenvalues;
        this.mean = mean;
        this.width = width;
    }

    /** Scores a frame, and then learns it if it is novel. */
    public NoveltyStep update(double[] frame) {
        Subspace space = spaceFor(frame);
        Subspace.Fit fit = fit(space, frame);
        NoveltyScore score = score(fit);
        boolean learns = settings.threshold == 0 || score.novelty() > settings.threshold;
        boolean informed = history.learned > 0;
        double retention = settings.retention();
        double[] spectrum = eigenvalues;
        if (learns) {
            spectrum = learn(space, fit, 1 / (retention * history.weight + 1));
            history.addLearned(retention);
        } else {
            history.addPassed();
        }
        subspace = space;
        if (informed) {
            history.addStreamed(score.residual(), retention);
        }
        if (history.quiet == settings.settlingFrames) {
            subspace.consolidate(); // scoring is cheapest with nothing deferred
        }
        return new NoveltyStep(score, learns, rank(), shares(spectrum), isSettled());
    }

    /** Scores an image, and then learns it if it is novel. */
    public NoveltyStep update(Matrix frame) {
        NoveltyStep step = update(pixels(frame));
        width = frame.columns();
        return step;
    }

    /** Scores a frame without learning. To an empty model, all of a frame is new. */
    public NoveltyScore score(double[] frame) {
        return score(fit(spaceFor(frame), frame));
    }

    /** Scores an image without learning. */
    public NoveltyScore score(Matrix frame) {
        return score(pixels(frame));
    }

    /**
     * Splits a frame into what the model knows (Eq. 12) and what is new, without learning. To see what a frame of the
     * stream brings, call this before {@link #update}.
     */
    public FilteredFrame filter(double[] frame) {
        return filter(frame, width);
    }

    /** Splits an image, as {@link #filter(double[])} does. */
    public FilteredFrame filter(Matrix frame) {
        return filter(pixels(frame), frame.columns());
    }

    /**
     * Says whether an image is known, a shift of something known, or a new view, without learning. Every shift of the
     * whole image by up to {@code maxShift} whole pixels along each axis is tried, as far as half of its area and of
     * its energy stay in view. So this finds a pan of the camera, or an object's move over a plain background.
     *
     * <p>The cost is O(rank × pixels × (rank + log pixels) + shifts × rank³). The shifts times (rank + 2)² may be at
     * most 1e8.
     */
    public NoveltyKind kind(Matrix frame, int maxShift) {
        Checks.atLeast("maxShift", maxShift, 0);
        double novelty = score(frame).novelty();
        if (novelty <= settings.threshold) {
            return new NoveltyKind(NoveltyKind.Type.KNOWN, 0, 0, novelty, novelty);
        }
        return new ShiftSearch(frame, maxShift, subspace, mean).best(novelty, settings.threshold);
    }

    /** Returns the number of eigenimages. */
    public int rank() {
        return eigenvalues.length;
    }

    /** Returns the number of frames that were given to {@link #update}. */
    public long frames() {
        return history.frames;
    }

    /** Returns how many of the frames were learned. */
    public long learnedFrames() {
        return history.learned;
    }

    /** Returns whether the latest frames, as many as {@link NoveltyFilter#withSettlingFrames} says, were all known. */
    public boolean isSettled() {
        return history.quiet >= settings.settlingFrames;
    }

    /**
     * Returns the eigenvalues, largest first: the mean square of the learned frames along each eigenimage. The divisor
     * is their number, with or without a running mean.
     */
    public double[] eigenvalues() {
        return eigenvalues.clone();
    }

    /** Returns each eigenvalue's share of their sum (Eq. 10). */
    public double[] fractions() {
        return shares(eigenvalues);
    }

    /** Returns an eigenimage, counted from 0. It has unit norm, and its entry of largest magnitude is positive. */
    public Matrix eigenimage(int index) {
        if (index < 0 || index >= rank()) {
            throw Checks.bad("index", index, "at least 0 and below the rank, " + rank());
        }
        double[] direction = subspace.direction(index);
        double largest = Arrays.stream(direction).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
        Arrays.setAll(direction, i -> largest < 0 ? 0 - direction[i] : direction[i]);
        return image(direction, width);
    }

    /**
     * Returns what is taken from each frame: the running mean, or zeros without one.
     *
     * @throws IllegalStateException before the first frame
     */
    public Matrix mean() {
        if (length() == 0) {
            throw new IllegalStateException("the model has seen no frame, so its mean has no size");
        }
        return image(Arrays.copyOf(mean, length()), width);
    }

    /**
     * Returns the {@link NoveltyScore#residual} that an ordinary frame exceeds with this probability. It comes from a
     * scaled chi-squared distribution fitted to the residuals so far, the later ones counting more. After {@link
     * NoveltyFilter#fitBatch} these are estimates of each frame's residual had it been left out. NaN until there are a
     * few.
     */
    public double residualLimit(double falseAlarmRate) {
        return history.residualLimit(Checks.openProbability("falseAlarmRate", falseAlarmRate));
    }

    /**
     * Returns the {@link NoveltyScore#tSquared} that an ordinary frame exceeds with this probability, from the F
     * distribution. It is meant for Gaussian frames, a running mean and threshold 0. NaN at rank 0, or with too few
     * frames for the rank.
     */
    public double tSquaredLimit(double falseAlarmRate) {
        return history.tSquaredLimit(
                Checks.openProbability("falseAlarmRate", falseAlarmRate), rank(), settings.runningMean);
    }

    /**
     * Returns all that was learned as plain arrays, for {@link NoveltyFilter#restore}. The options are not among them.
     * With the same options, release and kernels, the restored model and this one continue with the same bits. Taking
     * the state carries out the deferred rotation of the basis, which may change the last bits of later results.
     *
     * <ul>
     *   <li>{@code state[0]} has 12 numbers:
     *       <ul>
     *         <li>0: the format, which is 1;
     *         <li>1, 2: the values in a frame (0 before the first), and an image's width (0 for plain vectors);
     *         <li>3, 4, 5: the frames seen, learned, and seen since the last that was learned;
     *         <li>6, 7: the sum of the learned frames' weights, of which the latest is 1, and of their squares;
     *         <li>8 to 11, for {@link #residualLimit}: the number of residuals, the weighted mean and variance of their
     *             cube roots, and the sum of the squares of those weights, which add up to 1.
     *       </ul>
     *   <li>{@code state[1]} is the running mean, and empty without one or before anything is learned.
     *   <li>{@code state[2]} has the {@link #eigenvalues}.
     *   <li>{@code state[3 + k]} is eigenimage k, row after row, with unit norm and either sign.
     * </ul>
     */
    public double[][] state() {
        return StoredState.write(history, subspace, eigenvalues, mean, width);
    }

    NoveltyModel consolidated() {
        subspace.consolidate();
        return this;
    }

    int length() {
        return subspace.length();
    }

    /** Refuses an image of another shape than those before. */
    double[] pixels(Matrix frame) {
        return MatrixAccess.data(
                width == 0 ? Checks.present("frame", frame) : Checks.shape("frame", frame, length() / width, width));
    }

    private Subspace spaceFor(double[] frame) {
        Checks.present("frame", frame);
        if (length() == 0) {
            return new Subspace(Checks.atLeast("the length of frame", frame.length, 1), new double[0][]);
        }
        Checks.length("frame", frame.length, length());
        return subspace;
    }

    private Subspace.Fit fit(Subspace space, double[] frame) {
        double[] vector = frame;
        if (mean.length > 0) {
            vector = frame.clone();
            Kernels.BEST.addScaled(-1, mean, 0, vector, 0, vector.length);
        }
        Subspace.Fit fit = space.fit(vector);
        if (fit.energy >= MIN_ENERGY && fit.energy <= MAX_ENERGY) {
            return fit;
        }
        checkScale("frame", frame, mean.length > 0);
        return fit.energy < MIN_ENERGY ? space.fit(new double[frame.length]) : fit;
    }

    /** Refuses values whose squares would leave the range of a double. */
    static void checkScale(String name, double[] frame, boolean mayBeTiny) {
        double energy = Kernels.BEST.dot(Checks.finite(name, frame), 0, frame, 0, frame.length);
        boolean tiny = energy < MIN_ENERGY && Arrays.stream(frame).anyMatch(value -> value != 0);
        if (energy > MAX_ENERGY || (tiny && !mayBeTiny)) {
            throw Checks.bad("the norm of " + name, tiny ? "tiny" : "huge", "0 or from 1e-100 to 1e100");
        }
    }

    private NoveltyScore score(Subspace.Fit fit) {
        double tSquared = 0;
        for (int k = 0; k < rank(); k++) {
            tSquared += fit.coordinates[k] * fit.coordinates[k] / eigenvalues[k];
        }
        return new NoveltyScore(fit.energy == 0 ? 0 : fit.residual / fit.energy, fit.residual, tSquared);
    }

    /**
     * Eqs. 4, 5 and 9, in the orthonormal basis of the eigenimages and the remainder. The inner-product matrix is A·Aᵀ
     * for the rows A of the weighted eigenimages and frame, and the SVD of A keeps the digits that squaring would lose.
     * Returns the eigenvalues before any is dropped.
     */
    private double[] learn(Subspace space, Subspace.Fit fit, double share) {
        if (settings.runningMean && mean.length == 0) {
            mean = fit.vector.clone();
            return eigenvalues;
        }
        int rank = rank();
        int size = fit.residual > 0 ? rank + 1 : rank;
        double[] spectrum = new double[size];
        if (size > 0) {
            double scale = Math.sqrt(settings.runningMean ? share * (1 - share) : share);
            double[] rows = new double[(rank + 1) * size];
            for (int k = 0; k < size; k++) {
                rows[k * size + k] = k < rank ? Math.sqrt((1 - share) * eigenvalues[k]) : 0;
                rows[rank * size + k] = scale * (k < rank ? fit.coordinates[k] : Math.sqrt(fit.residual));
            }
            var svd = MatrixAccess.wrap(rank + 1, size, rows).svd();
            double[] values = svd.values();
            Arrays.setAll(spectrum, k -> values[k] * values[k]);
            double[][] turn = new double[settings.rank(spectrum, Subspace.NEGLIGIBLE)][];
            Arrays.setAll(turn, svd.v()::column);
            space.rotate(fit, turn);
            eigenvalues = Arrays.copyOf(spectrum, turn.length);
        }
        Kernels.BEST.addScaled(share, fit.vector, 0, mean, 0, mean.length);
        return spectrum;
    }

    private FilteredFrame filter(double[] frame, int columns) {
        Subspace space = spaceFor(frame);
        Subspace.Fit fit = fit(space, frame);
        double[] known = space.addTo(Arrays.copyOf(mean, frame.length), 1, fit.coordinates);
        double[] difference = frame.clone();
        Kernels.BEST.addScaled(-1, known, 0, difference, 0, frame.length);
        return new FilteredFrame(
                score(fit), image(known, columns), image(difference, columns), settings.pixelThreshold);
    }

    private static Matrix image(double[] values, int columns) {
        return columns == 0
                ? MatrixAccess.wrap(1, values.length, values)
                : MatrixAccess.wrap(values.length / columns, columns, values);
    }

    private static double[] shares(double[] values) {
        double sum = Arrays.stream(values).sum();
        return Arrays.stream(values).map(value -> value / sum).toArray();
    }

    @Override
    public String toString() {
        return Text.describe(
                "NoveltyModel", "frames", frames(), "learned", learnedFrames(), "rank", rank(), "settled", isSettled());
    }
}
