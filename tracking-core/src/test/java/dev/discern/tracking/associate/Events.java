package dev.discern.tracking.associate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The definition of JPDA: a sum over all joint events, in arithmetic that cannot overflow. */
final class Events {
    private static final java.math.MathContext DIGITS = new java.math.MathContext(40);

    private Events() {}

    static double[][] probabilities(double[][] weights) {
        BigDecimal[][] sums = new BigDecimal[weights.length][weights[0].length];
        Arrays.stream(sums).forEach(row -> Arrays.fill(row, BigDecimal.ZERO));
        BigDecimal total = BigDecimal.ZERO;
        for (int[] event : all(weights)) {
            BigDecimal weight = BigDecimal.ONE;
            for (int i = 0; i < event.length; i++) {
                weight = weight.multiply(BigDecimal.valueOf(weights[i][event[i]]), DIGITS);
            }
            total = total.add(weight, DIGITS);
            for (int i = 0; i < event.length; i++) {
                sums[i][event[i]] = sums[i][event[i]].add(weight, DIGITS);
            }
        }
        BigDecimal divisor = total;
        return Arrays.stream(sums)
                .map(row -> Arrays.stream(row)
                        .mapToDouble(sum -> sum.divide(divisor, DIGITS).doubleValue())
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Each event holds a column for each track. */
    static List<int[]> all(double[][] weights) {
        List<int[]> events = List.of(new int[0]);
        for (double[] row : weights) {
            List<int[]> longer = new ArrayList<>();
            for (int[] event : events) {
                IntStream.range(0, row.length)
                        .filter(j ->
                                row[j] > 0 && (j == 0 || IntStream.of(event).noneMatch(used -> used == j)))
                        .forEach(j -> longer.add(IntStream.concat(IntStream.of(event), IntStream.of(j))
                                .toArray()));
            }
            events = longer;
        }
        return events;
    }

    static double[][] random(Random random, int tracks, int detections, double gated, double decades) {
        double[][] weights = new double[tracks][detections + 1];
        for (double[] row : weights) {
            Arrays.setAll(
                    row,
                    j -> j == 0 || random.nextDouble() < gated
                            ? Math.pow(10, decades * (2 * random.nextDouble() - 1))
                            : 0);
        }
        return weights;
    }

    static void assertClose(double[][] actual, double[][] expected, double tolerance) {
        assertThat(actual).hasDimensions(expected.length, expected[0].length);
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual[i]).as("track %d", i).containsExactly(expected[i], within(tolerance));
        }
    }
}
