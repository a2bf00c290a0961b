package dev.discern.tracking.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The ways to pair the lines of two projections so that the crossings also lie on the lines of all others, one to a
 * line. The search backtracks over the pairings, and drops a crossing at once if some projection has no line near it.
 */
final class Crossings {
    private static final int MAX_LAYOUTS = 200;
    private static final int MAX_STEPS = 2_000_000;

    private final List<Direction> directions;
    private final double[][] lines;
    private final double tolerance;
    private final int second;
    private final List<double[][]> layouts = new ArrayList<>();
    private int steps;

    /** The lines are given by direction, each row ascending. */
    Crossings(List<Direction> directions, double[][] lines, double tolerance) {
        this.directions = directions;
        this.lines = lines;
        this.tolerance = tolerance;
        second = Pixels.largest(directions.stream()
                .mapToDouble(each ->
                        Math.abs(Math.sin(each.angle() - directions.get(0).angle())))
                .toArray());
        extend(new double[lines[0].length][], new boolean[lines[0].length], 0);
    }

    List<double[][]> layouts() {
        return layouts;
    }

    /** Whether the search stayed within its limits, and so missed nothing. */
    boolean isComplete() {
        return layouts.size() < MAX_LAYOUTS && steps < MAX_STEPS;
    }

    private void extend(double[][] points, boolean[] used, int next) {
        if (next == points.length) {
            if (fillsEveryLine(points)) {
                layouts.add(points.clone());
            }
            return;
        }
        for (int j = 0; j < used.length && isComplete(); j++) {
            boolean repeats = j > 0 && !used[j - 1] && lines[second][j] == lines[second][j - 1];
            if (!used[j] && !repeats) {
                steps++;
                points[next] = crossing(lines[0][next], lines[second][j]);
                if (isNearLines(points[next])) {
                    used[j] = true;
                    extend(points, used, next + 1);
                    used[j] = false;
                }
            }
        }
    }

    private double[] crossing(double r, double s) {
        Direction a = directions.get(0);
        Direction b = directions.get(second);
        double u = r / a.spacing();
        double v = s / b.spacing();
        double determinant = a.perX() * b.perY() - a.perY() * b.perX();
        return new double[] {(u * b.perY() - v * a.perY()) / determinant, (v * a.perX() - u * b.perX()) / determinant};
    }

    private double along(int direction, double[] point) {
        return directions.get(direction).bins(point[0], point[1])
                * directions.get(direction).spacing();
    }

    private boolean isNearLines(double[] point) {
        for (int a = 1; a < lines.length; a++) {
            double r = along(a, point);
            if (Arrays.stream(lines[a]).noneMatch(line -> Math.abs(line - r) <= tolerance)) {
                return false;
            }
        }
        return true;
    }

    /** On one axis, the best pairing of points with lines is the one in order. */
    private boolean fillsEveryLine(double[][] points) {
        return IntStream.range(1, lines.length).allMatch(a -> {
            double[] sorted = Arrays.stream(points)
                    .mapToDouble(point -> along(a, point))
                    .sorted()
                    .toArray();
            return IntStream.range(0, sorted.length).allMatch(i -> Math.abs(sorted[i] - lines[a][i]) <= tolerance);
        });
    }
}
