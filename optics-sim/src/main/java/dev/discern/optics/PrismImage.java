package dev.discern.optics;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.initiate.HoughGrid;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * Points written on a modulator, and seen through a Dove prism.
 *
 * <p>The modulator spans the grid's columns, behind a round stop. Lengths are in columns, from the centre. A point
 * lights the pixel that holds it, and the unit of light is that of a clear pixel. The pixels that stay dark all leak
 * alike, so their light is an integral over the stop, and only lit pixels are followed one by one.
 */
final class PrismImage {
    /** The votes for a unit of light above the dark level. */
    final double votesPerUnit;

    /** The light of all lit pixels above the dark level. */
    final double total;

    private final int columns;
    private final double pitch;
    private final double dark;
    private final double[] x;
    private final double[] y;
    private final double[] light;

    /** With {@code binary}, a pixel is clear however many points it holds. */
    PrismImage(SpatialLightModulator modulator, HoughGrid grid, double[][] points, double[] weights, boolean binary) {
        columns = grid.offsets();
        int pixels = modulator.pixels();
        pitch = (double) columns / pixels;
        dark = modulator.dark();
        Map<Long, Double> lit = new TreeMap<>();
        for (int i = 0; i < points.length; i++) {
            double across = (points[i][0] - grid.centreX()) / grid.rhoStep();
            double down = (points[i][1] - grid.centreY()) / grid.rhoStep();
            if (!(Math.sqrt(across * across + down * down) < columns / 2.0)) {
                throw Checks.bad("a point", Text.vector(points[i]), "within the radius of " + grid);
            }
            long row = (long) (down / pitch + pixels / 2.0);
            long column = (long) (across / pitch + pixels / 2.0);
            lit.merge(row * (pixels + 1) + column, weights[i], binary ? Math::max : Double::sum);
        }
        x = lit.keySet().stream()
                .mapToDouble(at -> (at % (pixels + 1) + 0.5 - pixels / 2.0) * pitch)
                .toArray();
        y = lit.keySet().stream()
                .mapToDouble(at -> (Math.floorDiv(at, pixels + 1) + 0.5 - pixels / 2.0) * pitch)
                .toArray();
        light = Checks.noOverflow(
                "the sum of the weights",
                lit.values().stream().mapToDouble(Double::doubleValue).toArray());
        double clear = Levels.fullScale(light);
        Arrays.setAll(light, k -> modulator.transmittance(light[k] / clear) - dark);
        votesPerUnit = clear / (1 - dark);
        total = Arrays.stream(light).sum();
    }

    /** The light that the dark pixels leak into each detector of a row of this many, at any angle. */
    double[] leak(int detectors) {
        double width = (double) columns / detectors;
        double[] leak = new double[detectors];
        Arrays.setAll(leak, k -> dark * 2 * halfChord(k, detectors) * width / (pitch * pitch));
        return leak;
    }

    /** The same behind a second modulator that is clear within one column of {@code rho}, for 2 × columns detectors. */
    double[] leakThroughSlit(double rho) {
        double[] leak = leak(2 * columns);
        for (int k = 0; k < leak.length; k++) {
            double half = halfChord(k, leak.length);
            double open = Math.max(0, Math.min(half, rho + 1) - Math.max(-half, rho - 1)) / (2 * half);
            leak[k] *= dark + (1 - dark) * open;
        }
        return leak;
    }

    private double halfChord(int detector, int detectors) {
        double place = 2 * (detector + 0.5) / detectors - 1;
        return columns / 2.0 * Math.sqrt(1 - place * place);
    }

    /** Turns the image by θ, and adds the lit pixels' light to a detector for each column. */
    void integrate(double theta, double[] detectors) {
        double cos = Math.cos(theta);
        double sin = Math.sin(theta);
        var shadow = new Shadow(pitch, cos, sin);
        for (int k = 0; k < light.length; k++) {
            shadow.cast(light[k], x[k] * cos + y[k] * sin + columns / 2.0, detectors);
        }
    }

    /** Turns the image a quarter further, and adds what passes the slit to two detectors for each column. */
    void integrateThroughSlit(double rho, double theta, double[] detectors) {
        double cos = Math.cos(theta);
        double sin = Math.sin(theta);
        var across = new Shadow(pitch, cos, sin);
        var along = new Shadow(2 * pitch, cos, sin);
        for (int k = 0; k < light.length; k++) {
            double offset = x[k] * cos + y[k] * sin - rho;
            double open = across.shareBelow(1 - offset) - across.shareBelow(-1 - offset);
            along.cast(light[k] * (dark + (1 - dark) * open), 2 * (y[k] * cos - x[k] * sin) + columns, detectors);
        }
    }

    /** A turned square pixel, integrated along one axis: a trapezoid. */
    private static final class Shadow {
        private final double wide;
        private final double narrow;
        private final double reach;

        Shadow(double side, double cos, double sin) {
            wide = side * Math.max(Math.abs(cos), Math.abs(sin));
            narrow = side * Math.min(Math.abs(cos), Math.abs(sin));
            reach = (wide + narrow) / 2;
        }

        /** The share of the light that falls below this distance from the middle. */
        double shareBelow(double distance) {
            double rim = reach - Math.abs(distance);
            double beyond = rim <= 0 ? 0 : rim < narrow ? rim * rim / (2 * wide * narrow) : (rim - narrow / 2) / wide;
            return distance < 0 ? beyond : 1 - beyond;
        }

        /** Shares light among detectors of width 1, of which the first starts at 0. */
        void cast(double light, double middle, double[] detectors) {
            int last = Math.min(detectors.length - 1, (int) (middle + reach));
            double given = 0;
            for (int k = Math.max(0, (int) (middle - reach)); k < last; k++) {
                double share = shareBelow(k + 1 - middle);
                detectors[k] += light * (share - given);
                given = share;
            }
            detectors[last] += light * (1 - given);
        }
    }
}
