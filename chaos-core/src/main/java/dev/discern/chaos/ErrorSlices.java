package dev.discern.chaos;

import dev.discern.linalg.internal.Seeds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Slices one component of a stage's error at Sobol points in the inputs. Gaussian white noise sums to one normal draw,
 * whose variance is an expansion. Other white noise is drawn, but for the one draw that matters most, which is treated
 * exactly if it outweighs the Gaussian part.
 */
final class ErrorSlices implements Slice.Source {
    private static final long serialVersionUID = 1L;

    private final StageError error;
    private final int component;

    ErrorSlices(StageError error, int component) {
        this.error = error;
        this.component = component;
    }

    @Override
    public List<Slice> slices(int samples, long seed) {
        double[] mean = error.expansion().series[component];
        if (!error.steps.stream().allMatch(step -> step.shape().isNormal())) {
            return drawn(mean, samples, seed);
        }
        ChaosBasis basis = error.expansion().basis();
        double[] variance = error.noiseCovariance().get(component, component).series;
        int[] degrees = basis.terms.degreesUsed(mean, variance);
        var points = new SobolPoints(basis, degrees, samples, seed);
        var evaluator = new Evaluator(basis, mean, variance);
        return Stream.generate(points::next)
                .limit(Cubature.positive(degrees).length == 0 ? 1 : points.size())
                .<Slice>map(z ->
                        Slice.Linear.normal(evaluator.at(z).of(mean), Math.sqrt(Math.max(0, evaluator.of(variance)))))
                .toList();
    }

    private List<Slice> drawn(double[] mean, int samples, long seed) {
        List<double[]> normal = new ArrayList<>();
        List<Draw> draws = new ArrayList<>();
        Map<Distribution, double[]> moments = new HashMap<>();
        new NoiseResponse(error, component, 1).forEach((step, loading) -> {
            if (step.shape().isNormal()) {
                normal.add(loading);
            } else {
                draws.add(new Draw(
                        step.shape(),
                        moments.computeIfAbsent(step.shape(), s -> new double[] {s.mean(), s.sd()}),
                        loading));
            }
        });
        double normalSd = Math.sqrt(normal.stream()
                .mapToDouble(loading -> Series.dot(loading, loading, 0))
                .sum());
        Optional<Draw> exact = draws.stream()
                .filter(draw -> draw.shape.isAffine() && draw.size() > normalSd)
                .max(Comparator.comparingDouble(Draw::size));
        exact.ifPresent(draws::remove);

        ChaosBasis basis = error.expansion().basis();
        var points = new SobolPoints(basis, basis.terms.highest, samples, seed);
        var evaluator = new Evaluator(basis, basis.size());
        Random random = Seeds.random(~seed);
        List<Slice> slices = new ArrayList<>(points.size());
        for (int s = 0; s < points.size(); s++) {
            double value = evaluator.at(points.next()).of(mean);
            for (Draw draw : draws) {
                value += evaluator.of(draw.loading) * draw.next(random);
            }
            double sd = Math.sqrt(normal.stream()
                    .mapToDouble(loading -> Math.pow(evaluator.of(loading), 2))
                    .sum());
            if (exact.isPresent()) {
                slices.add(new Slice.Linear(
                        exact.get().shape.family(),
                        value + sd * random.nextGaussian(),
                        evaluator.of(exact.get().loading)));
            } else {
                slices.add(normalSd > 0 ? Slice.Linear.normal(value, sd) : new Sample(Slice.Linear.normal(value, 0)));
            }
        }
        return slices;
    }

    /** One draw of noise that is not Gaussian. */
    private static final class Draw {
        final Distribution shape;
        final double[] loading;
        private final double[] meanAndSd;

        Draw(Distribution shape, double[] meanAndSd, double[] loading) {
            this.shape = shape;
            this.meanAndSd = meanAndSd;
            this.loading = loading;
        }

        double size() {
            return Series.norm(loading, 0);
        }

        double next(Random random) {
            return (shape.value(shape.family().draw(random)) - meanAndSd[0]) / meanAndSd[1];
        }
    }

    /** A plain sample, which says nothing of the density. */
    private record Sample(Slice point) implements Slice {
        @Override
        public double mass(double from, double to) {
            return point.mass(from, to);
        }

        @Override
        public double density(double x) {
            return Double.NaN;
        }
    }
}
