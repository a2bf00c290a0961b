package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Copies of a template at whole pixels, each moved a pixel at a time while that fits all projections better. */
final class LayoutFit {
    private static final int MAX_SWEEPS = 20;

    private final Matrix template;
    private final List<Direction> directions;
    private final Projection[] residuals;
    private final int[][] places;

    LayoutFit(Matrix template, List<Direction> directions, List<Projection> signals, double[][] start) {
        this.template = template;
        this.directions = directions;
        residuals = signals.toArray(Projection[]::new);
        places = Arrays.stream(start)
                .map(point -> new int[] {(int) Math.round(point[0]), (int) Math.round(point[1])})
                .toArray(int[][]::new);
        Arrays.stream(places).forEach(place -> add(place, -1));
        boolean moved = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && moved; sweep++) {
            moved = false;
            for (int i = 0; i < places.length; i++) {
                moved |= step(i);
            }
        }
    }

    /** The sum of the squared residuals. */
    double misfit() {
        return Arrays.stream(residuals).mapToDouble(Projection::energy).sum();
    }

    /** The places of the template's first pixel, moved by an offset, in order of x and then y. */
    double[][] points(double dx, double dy) {
        return Arrays.stream(places)
                .sorted(Arrays::compare)
                .map(place -> new double[] {place[0] + dx, place[1] + dy})
                .toArray(double[][]::new);
    }

    /** Whether each copy has its own counterpart within a pixel. */
    boolean resembles(LayoutFit other) {
        List<int[]> left = new ArrayList<>(Arrays.asList(other.places));
        for (int[] place : places) {
            left.stream()
                    .filter(each -> Math.abs(each[0] - place[0]) <= 1 && Math.abs(each[1] - place[1]) <= 1)
                    .findFirst()
                    .ifPresent(left::remove);
        }
        return left.isEmpty();
    }

    private boolean step(int copy) {
        int[] from = places[copy];
        add(from, 1);
        double best = gain(from);
        boolean moved = false;
        for (int k = 0; k < 9; k++) {
            int[] to = {from[0] + k % 3 - 1, from[1] + k / 3 - 1};
            double gain = gain(to);
            if (gain > best) {
                best = gain;
                places[copy] = to;
                moved = true;
            }
        }
        add(places[copy], -1);
        return moved;
    }

    private double gain(int[] place) {
        double gain = 0;
        for (int a = 0; a < residuals.length; a++) {
            Projection copy = Projection.of(template, directions.get(a), place[0], place[1]);
            gain += 2 * copy.dot(residuals[a]) - copy.energy();
        }
        return gain;
    }

    private void add(int[] place, double factor) {
        for (int a = 0; a < residuals.length; a++) {
            residuals[a] = residuals[a].plus(factor, Projection.of(template, directions.get(a), place[0], place[1]));
        }
    }
}
