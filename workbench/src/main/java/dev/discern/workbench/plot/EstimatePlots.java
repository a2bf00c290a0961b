package dev.discern.workbench.plot;

import dev.discern.kalman.SeriesSmoother;
import dev.discern.linalg.internal.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Draws estimates over the measurements that they come from. Angles are drawn without a break where they wrap. */
public final class EstimatePlots {
    private static final List<String> NAMES = List.of("x", "y", "z", "pitch", "yaw", "roll");
    private static final double NORMAL_95 = 1.959964;

    private EstimatePlots() {}

    /**
     * Returns a panel for each of x, y, z, pitch, yaw and roll.
     *
     * @param measured a row of six values for each time, with NaN for a gap
     * @param fullTurn 360 for degrees, or 2π for radians
     */
    public static Figure poses(double[] times, double[][] measured, double[][] estimated, double fullTurn) {
        Checks.atLeast("the number of times", times.length, 1);
        double[] elapsed = Arrays.stream(times).map(time -> time - times[0]).toArray();
        List<Plot> panels = new ArrayList<>();
        for (int i : new int[] {0, 3, 1, 4, 2, 5}) {
            double turn = i < 3 ? 0 : fullTurn;
            double[] line = unwrapped(
                    Arrays.stream(estimated).mapToDouble(pose -> pose[i]).toArray(), turn);
            double[] points =
                    near(Arrays.stream(measured).mapToDouble(pose -> pose[i]).toArray(), line, turn);
            panels.add(Plot.of(
                            NAMES.get(i),
                            "time from the first pose",
                            i < 3 ? "position" : turn == 360 ? "degrees" : "radians")
                    .faintPoints("measured", elapsed, points)
                    .line("estimated", elapsed, line)
                    .size(600, 290));
        }
        return Figure.grid(2, panels);
    }

    /**
     * Adds a series and its smoothed level, with a 95% band, to a plot.
     *
     * @param fullTurn that of an angle, or 0 for any other value
     */
    public static Plot series(
            Plot plot, double[] times, double[] values, SeriesSmoother.Result result, double fullTurn) {
        double[] line = unwrapped(result.level(), fullTurn);
        double[] sd = result.levelSd();
        Checks.length("values", values.length, line.length);
        plot.faintPoints("measured", times, near(values, line, fullTurn)).line("level", times, line);
        for (double side : new double[] {-NORMAL_95, NORMAL_95}) {
            plot.dashed(
                    "95% band",
                    times,
                    IntStream.range(0, line.length)
                            .mapToDouble(k -> line[k] + side * sd[k])
                            .toArray());
        }
        return plot;
    }

    /** Returns angles moved by whole turns so that each is near the one before. A turn of 0 moves none. */
    private static double[] unwrapped(double[] angles, double fullTurn) {
        double[] result = angles.clone();
        double last = Double.NaN;
        for (int k = 0; k < result.length; k++) {
            result[k] = near(result[k], last, fullTurn);
            last = Double.isNaN(result[k]) ? last : result[k];
        }
        return result;
    }

    /** Returns angles moved by whole turns so that each is near its guide. A turn of 0 moves none. */
    private static double[] near(double[] angles, double[] guides, double fullTurn) {
        return IntStream.range(0, angles.length)
                .mapToDouble(k -> near(angles[k], guides[k], fullTurn))
                .toArray();
    }

    private static double near(double angle, double guide, double turn) {
        return turn == 0 || Double.isNaN(guide) ? angle : angle + turn * Math.rint((guide - angle) / turn);
    }
}
