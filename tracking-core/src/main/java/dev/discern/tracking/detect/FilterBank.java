package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** The projections of several templates at several angles, kept at unit energy so that hardware meets one range. */
final class FilterBank implements Serializable {
    private static final long serialVersionUID = 1L;

    private final List<Direction> directions;

    /** By angle, then template. */
    private final Projection[][] filters;

    /** Each template is scaled so that its projections together have unit energy. */
    FilterBank(List<Matrix> templates, List<Direction> directions) {
        this.directions = directions;
        filters = new Projection[directions.size()][templates.size()];
        for (int t = 0; t < templates.size(); t++) {
            Matrix template = templates.get(t);
            double energy = directions.stream()
                    .mapToDouble(direction ->
                            Projection.of(template, direction, 0, 0).energy())
                    .sum();
            Matrix unit = template.times(energy > 0 ? 1 / Math.sqrt(energy) : 0);
            for (int a = 0; a < filters.length; a++) {
                filters[a][t] = Projection.of(unit, directions.get(a), 0, 0);
            }
        }
    }

    /** The best place of the templates' first pixel, by template, and the cosine between projections there. */
    record Match(double score, int x, int y) {}

    /** For each template, the one place in [0, lastX] × [0, lastY] with the largest sum over the angles. */
    List<Match> jointPeaks(Matrix image, int lastX, int lastY, Correlator correlator) {
        double energy = 0;
        Projection[][] correlations = new Projection[filters[0].length][filters.length];
        for (int a = 0; a < filters.length; a++) {
            Projection signal = Projection.of(image, directions.get(a), 0, 0);
            energy += signal.energy();
            List<Projection> rows = signal.correlate(Arrays.asList(filters[a]), correlator);
            for (int t = 0; t < correlations.length; t++) {
                correlations[t][a] = rows.get(t);
            }
        }
        double norm = Math.sqrt(energy);
        return Arrays.stream(correlations)
                .map(each -> jointPeak(each, lastX, lastY, norm))
                .toList();
    }

    private static Match jointPeak(Projection[] correlations, int lastX, int lastY, double norm) {
        var best = new Match(Double.NEGATIVE_INFINITY, 0, 0);
        for (int y = 0; y <= lastY; y++) {
            for (int x = 0; x <= lastX; x++) {
                double sum = 0;
                for (Projection correlation : correlations) {
                    sum += correlation.through(x, y);
                }
                if (sum > best.score) {
                    best = new Match(sum, x, y);
                }
            }
        }
        return new Match(norm > 0 ? best.score / norm : Double.NaN, best.x, best.y);
    }

    /** For each template, the mean over the angles of each normalised correlation's own peak. */
    double[] separatePeaks(Matrix image, Correlator correlator) {
        double[] scores = new double[filters[0].length];
        boolean blank = true;
        for (int a = 0; a < filters.length; a++) {
            Projection signal = Projection.of(image, directions.get(a), 0, 0);
            List<Projection> rows = signal.correlate(Arrays.asList(filters[a]), correlator);
            blank &= signal.energy() == 0;
            for (int t = 0; t < scores.length; t++) {
                double[] row = rows.get(t).values();
                double norm = Math.sqrt(signal.energy() * filters[a][t].energy());
                scores[t] += norm > 0 ? row[Pixels.largest(row)] / norm / filters.length : 0;
            }
        }
        if (blank) {
            Arrays.fill(scores, Double.NaN);
        }
        return scores;
    }
}
