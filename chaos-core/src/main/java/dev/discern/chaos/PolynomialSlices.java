package dev.discern.chaos;

import dev.discern.linalg.internal.Checks;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Slices an expansion along the input that matters most, at Sobol points in the others that it depends on. */
final class PolynomialSlices implements Slice.Source {
    private static final long serialVersionUID = 1L;

    private final ChaosBasis basis;
    private final double[] series;

    PolynomialSlices(ChaosBasis basis, double[] series) {
        this.basis = basis;
        this.series = series;
    }

    @Override
    public List<Slice> slices(int samples, long seed) {
        if (series.length <= 1) {
            return List.of(Slice.Linear.normal(Series.at(series, 0), 0));
        }
        int[] degrees = basis.terms.degreesUsed(series);
        double[] total = new double[degrees.length];
        basis.terms.addSquares(series, Series.norm(series, 1), new double[degrees.length], total);
        int along = IntStream.range(0, total.length)
                .reduce((a, b) -> total[b] > total[a] ? b : a)
                .orElseThrow();
        int degree = degrees[along];
        degrees[along] = 0;
        var derivatives =
                new PreImage.Derivatives(basis.distributions().get(along).family(), degree);
        int[] degreeAlong = IntStream.range(0, series.length)
                .map(term -> Math.min(degree, basis.terms.degreeIn(term, along)))
                .toArray();
        var evaluator = new Evaluator(basis, series);
        Function<double[], Slice> slice = z -> {
            double[] others = evaluator.without(along, z).values;
            double[] coefficients = new double[degree + 1];
            for (int term = 0; term < series.length; term++) {
                coefficients[degreeAlong[term]] += series[term] * others[term];
            }
            return Series.norm(Checks.noOverflow("the expansion", coefficients), 1) == 0
                    ? Slice.Linear.normal(coefficients[0], 0)
                    : new PreImage(derivatives, coefficients);
        };
        if (Cubature.positive(degrees).length == 0) {
            return List.of(slice.apply(SobolPoints.centre(basis)));
        }
        var points = new SobolPoints(basis, degrees, ChaosBasis.checkRoom(samples, 4 * (degree + 1)), seed);
        return Stream.generate(points::next).limit(points.size()).map(slice).toList();
    }
}
