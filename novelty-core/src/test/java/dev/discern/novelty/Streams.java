package dev.discern.novelty;

import dev.discern.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Simulated frames, and the paper's algorithm written plainly. */
final class Streams {
    private Streams() {}

    /** An offset, a few factors whose SDs halve from 8, and white noise. */
    static double[][] factors(long seed, int count, int length, int factors, double offset, double noise) {
        var random = new Random(seed);
        var loadings = Matrix.generate(length, Math.max(1, factors), (i, k) -> random.nextGaussian());
        double[][] frames = new double[count][length];
        for (double[] frame : frames) {
            double[] scores = new double[loadings.columns()];
            Arrays.setAll(scores, k -> k < factors ? Math.scalb(8.0, -k) * random.nextGaussian() : 0);
            double[] signal = loadings.times(scores);
            Arrays.setAll(frame, i -> offset + signal[i] + noise * random.nextGaussian());
        }
        return frames;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The largest entry of UᵀU − I. */
    static double skew(NoveltyModel model) {
        double[][] images = new double[model.rank()][];
        Arrays.setAll(images, k -> model.eigenimage(k).row(0));
        double worst = 0;
        for (int i = 0; i < images.length; i++) {
            for (int j = 0; j <= i; j++) {
                worst = Math.max(worst, Math.abs(dot(images[i], images[j]) - (i == j ? 1 : 0)));
            }
        }
        return worst;
    }

    /** Table 1, with the eigenimages of Eq. 9 unnormalised. */
    static final class Table1 {
        List<double[]> images = new ArrayList<>();
        int updates;
        double[] fractions;

        double[] filtered(double[] x) {
            double[] sum = new double[x.length];
            for (double[] image : images) {
                double weight = dot(x, image) / dot(image, image);
                Arrays.setAll(sum, i -> sum[i] + weight * image[i]);
            }
            return sum;
        }

        double update(double[] x, double threshold, double capacity, int cap) {
            double novelty = 1 - dot(x, filtered(x)) / dot(x, x);
            if (novelty > threshold) {
                updates++;
                images.add(x);
                Matrix all = Matrix.of(images.toArray(double[][]::new));
                var eigen = all.times(all.transpose()).times(1.0 / updates).symmetricEigen();
                double sum = Arrays.stream(eigen.values()).sum();
                fractions = Arrays.stream(eigen.values()).map(v -> v / sum).toArray();
                images = new ArrayList<>();
                double held = 0;
                for (int k = 0; k < Math.min(cap, fractions.length) && held < capacity; k++) {
                    images.add(all.transpose().times(eigen.vectors().column(k)));
                    held += fractions[k];
                }
            }
            return novelty;
        }
    }
}
