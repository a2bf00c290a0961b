package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds small bright or dark spots in one image. It removes the local background, smooths with a Gaussian of the spots'
 * size, keeps the peaks that pass a multiple of the local noise, and takes their centroids. Background and noise are
 * the clipped mean and SD of tiles, so both may vary slowly, and spots must cover well under half of a tile. Peaks
 * closer than twice the spots' SD merge. The cost is pixels × that SD. Immutable and thread-safe.
 */
public final class SpotDetector implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Variation below this share of the image's largest value is taken for rounding. */
    private static final double ROUNDING = 1e-9;

    private final double spotSd;
    private final Settings settings;

    private static final class Settings extends Options {
        private static final long serialVersionUID = 1L;

        boolean dark;
        double threshold = 5;
        int tileSide;
        double noiseFloor;
    }

    private SpotDetector(double spotSd, Settings settings) {
        this.spotSd = spotSd;
        this.settings = settings;
    }

    /**
     * Returns the detector of bright spots that are like a Gaussian of this SD, from 0.3 to 50 pixels. For a disc take
     * half its radius, and for points smaller than a pixel 0.7.
     */
    public static SpotDetector of(double spotSd) {
        if (!(spotSd >= 0.3 && spotSd <= 50)) {
            throw Checks.bad("spotSd", spotSd, "from 0.3 to 50");
        }
        var settings = new Settings();
        settings.tileSide = (int) Math.max(32, 16 * spotSd);
        return new SpotDetector(spotSd, settings);
    }

    /** Sets whether the spots are darker than their background, rather than brighter. */
    public SpotDetector withDark(boolean dark) {
        return with(next -> next.dark = dark);
    }

    /** Sets the least height of a spot, in local SDs of the smoothed noise; the default is 5. */
    public SpotDetector withThreshold(double threshold) {
        return with(next -> next.threshold = Checks.positive("threshold", threshold));
    }

    /** Sets the side of the tiles, at least 8 pixels. The default is 32, or 16 times the spots' SD if that is more. */
    public SpotDetector withTileSide(int pixels) {
        return with(next -> next.tileSide = Checks.atLeast("pixels", pixels, 8));
    }

    /**
     * Sets the least SD that a pixel's noise is taken to have; the default is 0. For whole grey levels take 0.3, or a
     * step of one level in an otherwise even area counts as a spot.
     */
    public SpotDetector withNoiseFloor(double sd) {
        return with(next -> next.noiseFloor = Checks.nonNegative("sd", sd));
    }

    /** Returns an image's spots, in the order of their peaks' rows and then columns. */
    public List<Spot> detect(Matrix image) {
        return detect(Checks.present("image", image), 0);
    }

    /** Detects with a second noise floor, of which the higher holds. */
    List<Spot> detect(Matrix image, double noiseFloor) {
        double scale = Pixels.scale(image);
        int width = image.columns();
        Matrix upright = image.times((settings.dark ? -1 : 1) / scale);
        double[] background = new LocalLevels(upright, settings.tileSide).mean();
        var map = new SpotMap(upright.minus(MatrixAccess.wrap(image.rows(), width, background)), spotSd);
        double[] heights = MatrixAccess.data(map.smoothed());
        double[] noise = new LocalLevels(map.smoothed(), settings.tileSide).sd();
        double floor = Math.max(ROUNDING, Math.max(noiseFloor, settings.noiseFloor) / scale * map.noiseGain());
        List<Spot> spots = new ArrayList<>();
        for (int i = 0; i < heights.length; i++) {
            double snr = heights[i] / Math.max(floor, noise[i]);
            if (snr >= settings.threshold && map.isPeak(i % width, i / width)) {
                double[] centre = map.centroid(i % width, i / width);
                spots.add(new Spot(centre[0], centre[1], heights[i] * scale, snr));
            }
        }
        return List.copyOf(spots);
    }

    private SpotDetector with(Consumer<Settings> change) {
        return new SpotDetector(spotSd, Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe("SpotDetector", "spotSd", spotSd, "threshold", settings.threshold, "dark", settings.dark);
    }
}
