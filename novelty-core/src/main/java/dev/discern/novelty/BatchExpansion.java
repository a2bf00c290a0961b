package dev.discern.novelty;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Karhunen–Loève expansion of all frames at once. It decomposes their inner-product matrix, or, where there are
 * more frames than values in one, the smaller matrix of second moments, which has the same eigenvalues.
 */
final class BatchExpansion {
    private static final int MAX_SIZE = 2000;
    private static final double NOISE = 1e-12;
    private static final double MAX_LEVERAGE = 0.99;

    private BatchExpansion() {}

    static void checkSize(int count, int length) {
        if (Math.min(count, length) > MAX_SIZE) {
            throw new IllegalArgumentException(count + " frames of " + length + " values are too many for a batch, "
                    + "where one of the two must be at most " + MAX_SIZE + ": use fit, which streams");
        }
    }

    static NoveltyModel of(NoveltySettings settings, double[][] frames, int width) {
        int count = frames.length;
        int length = frames[0].length;
        checkSize(count, length);
        double retention = settings.retention();
        var history = new History();
        for (int i = 0; i < count; i++) {
            NoveltyModel.checkScale("frames[" + i + "]", frames[i], false);
            history.addLearned(retention);
        }
        double[] shares = new double[count];
        Arrays.setAll(shares, i -> StrictMath.pow(retention, count - 1 - i) / history.weight);
        double[] mean = settings.runningMean ? mean(frames, shares) : new double[0];

        boolean wide = count <= length;
        double[][] rows = wide ? new double[count][length] : new double[length][count];
        for (int i = 0; i < count; i++) {
            double[] centred = centred(frames[i], mean);
            double scale = Math.sqrt(shares[i]);
            for (int j = 0; j < length; j++) {
                rows[wide ? i : j][wide ? j : i] = scale * centred[j];
            }
        }
        var eigen = Matrix.of(LongVectors.gram(rows, rows.length)).symmetricEigen();
        double[] eigenvalues = Arrays.copyOf(eigen.values(), settings.rank(eigen.values(), NOISE));
        double[][] images = new double[eigenvalues.length][];
        Arrays.setAll(images, eigen.vectors()::column);
        if (wide) {
            for (int k = 0; k < images.length; k++) {
                double norm = Math.sqrt(eigenvalues[k]);
                images[k] = Arrays.stream(images[k]).map(value -> value / norm).toArray();
            }
            LongVectors.transform(images, rows);
            images = Arrays.copyOf(rows, images.length);
        }
        // Eigenimages of small eigenvalues come out of Eq. 3 less than orthogonal.
        var rough = new Subspace(length, images);
        images = IntStream.range(0, images.length).mapToObj(rough::direction).toArray(double[][]::new);
        var model = new NoveltyModel(settings, history, new Subspace(length, images), eigenvalues, mean, width);

        // As in regression, leaving a frame out would divide its remainder by 1 - leverage.
        for (int i = 0; i < count; i++) {
            NoveltyScore score = model.score(frames[i]);
            double leverage = shares[i] * (score.tSquared() + (settings.runningMean ? 1 : 0));
            if (leverage < MAX_LEVERAGE) {
                history.addBatched(score.residual() / ((1 - leverage) * (1 - leverage)), retention);
            }
        }
        return model;
    }

    /** Summed about the last frame, so that equal frames are exactly their mean. */
    private static double[] mean(double[][] frames, double[] shares) {
        double[] last = frames[frames.length - 1];
        double[] sum = new double[last.length];
        for (int i = 0; i < frames.length; i++) {
            Kernels.BEST.addScaled(shares[i], centred(frames[i], last), 0, sum, 0, sum.length);
        }
        Kernels.BEST.addScaled(1, last, 0, sum, 0, sum.length);
        return sum;
    }

    private static double[] centred(double[] frame, double[] mean) {
        double[] centred = frame.clone();
        Kernels.BEST.addScaled(-1, mean, 0, centred, 0, mean.length);
        return centred;
    }
}
