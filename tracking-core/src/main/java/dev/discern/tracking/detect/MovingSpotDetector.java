package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.Scan;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds faint moving points against a structured background, seen by a shaking camera (Casasent 1989, section 1.1).
 * Each frame is registered with the one before; earlier frames are interpolated onto it; their median is subtracted;
 * and a {@link SpotDetector} searches the difference. Only spots of its own sign count, so the negative ghost that a
 * target leaves where it was is not reported.
 *
 * <p>The first frame has no spots, and neither has the rim that earlier frames do not cover. A target must move about
 * its own width within half the history, or it becomes background. The cost of a frame is pixels × history. Immutable
 * and thread-safe.
 */
public final class MovingSpotDetector implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int MAX_HISTORY = 25;

    /** One object can lie in four of the sixteen tiles, so a shift with no more support may be a target's own. */
    private static final double ONE_OBJECT = 0.25;

    /** Interpolation errs by about this share of the background's SD, which matters where there is no noise. */
    private static final double INTERPOLATION_ERROR = 1e-3;

    private final SpotDetector spots;
    private final FrameRegistration registration;
    private final int history;
    private final boolean fixedCamera;

    private MovingSpotDetector(SpotDetector spots, FrameRegistration registration, int history, boolean fixedCamera) {
        this.spots = spots;
        this.registration = registration;
        this.history = history;
        this.fixedCamera = fixedCamera;
    }

    /** Returns the detector of bright targets no larger than a pixel, with {@code SpotDetector.of(0.7)}. */
    public static MovingSpotDetector withDefaults() {
        return of(SpotDetector.of(0.7));
    }

    /** Returns the detector that searches each difference with this one. */
    public static MovingSpotDetector of(SpotDetector spots) {
        return new MovingSpotDetector(Checks.present("spots", spots), FrameRegistration.withDefaults(), 5, false);
    }

    /**
     * Sets how many earlier frames make the background, from 1 to 25; the default is 5. The report subtracts 1, which
     * doubles the noise's variance.
     */
    public MovingSpotDetector withHistory(int frames) {
        return new MovingSpotDetector(
                spots, registration, Checks.between("frames", frames, 1, MAX_HISTORY), fixedCamera);
    }

    /** Sets the registration, and with it the largest shift between frames and the correlator. */
    public MovingSpotDetector withRegistration(FrameRegistration registration) {
        return new MovingSpotDetector(spots, Checks.present("registration", registration), history, fixedCamera);
    }

    /** Sets whether the camera is known to stand still, so that frames are subtracted without registration. */
    public MovingSpotDetector withFixedCamera(boolean fixed) {
        return new MovingSpotDetector(spots, registration, history, fixed);
    }

    /** Starts a detector that takes one frame at a time. */
    public Run start() {
        return new Run(this);
    }

    /** Returns a result for each frame of a recording, which is fetched once and in order. */
    public List<Result> detect(List<Matrix> frames) {
        Run running = start();
        List<Result> results = new ArrayList<>();
        for (Matrix frame : Checks.present("frames", frames)) {
            results.add(running.update(frame));
        }
        return List.copyOf(results);
    }

    /** Returns each frame's {@link Result#alignedScan()}, ready for a tracker. */
    public List<Scan> scans(List<Matrix> frames) {
        return detect(frames).stream().map(Result::alignedScan).toList();
    }

    @Override
    public String toString() {
        return Text.describe("MovingSpotDetector", "history", history, "fixedCamera", fixedCamera, "spots", spots);
    }

    /**
     * What one frame showed.
     *
     * @param index the frame's number from 0
     * @param spots the moving spots, in this frame's own pixels
     * @param shiftX how far the scene has moved in x since the first frame: the sum of the shifts between frames
     * @param shiftY the same in y
     * @param registered whether the shift from the frame before was measured. It is not for the first frame, a fixed
     *     camera, a shift beyond reach, or a background with texture in no more than a quarter of the frame; the shift
     *     then counts as 0.
     */
    public record Result(long index, List<Spot> spots, double shiftX, double shiftY, boolean registered)
            implements Serializable {
        /** Copies the list. */
        public Result {
            spots = List.copyOf(Checks.present("spots", spots));
        }

        /** Returns the spots in this frame's own pixels, with its index as the time. */
        public Scan scan() {
            return Spot.scan((double) index, spots);
        }

        /** Returns the spots in the first frame's pixels, and so without the camera's shake. */
        public Scan alignedScan() {
            return Spot.scan(
                    (double) index,
                    spots.stream().map(spot -> spot.moved(-shiftX, -shiftY)).toList());
        }

        @Override
        public String toString() {
            return Text.describe(
                    "MovingSpots", "index", index, "spots", spots.size(), "shiftX", shiftX, "shiftY", shiftY);
        }
    }

    /** A detector at work. It keeps its history of frames, and a call that fails changes nothing. Not thread-safe. */
    public static final class Run {
        private final MovingSpotDetector settings;

        /** Newest first. */
        private final List<Placed> earlier = new ArrayList<>();

        private long frames;
        private @Nullable Matrix difference;

        private record Placed(Matrix frame, double x, double y) {}

        private Run(MovingSpotDetector settings) {
            this.settings = settings;
        }

        /** Takes the next frame, which must be of the first one's size and at least 16 × 16. */
        public Result update(Matrix frame) {
            FrameRegistration.checkSize("frame", frame);
            if (earlier.isEmpty()) {
                return accept(
                        frame, Matrix.zeros(frame.rows(), frame.columns()), new Result(0, List.of(), 0, 0, false));
            }
            Placed last = earlier.get(0);
            Checks.shape("frame", frame, last.frame.rows(), last.frame.columns());
            var shift = settings.fixedCamera
                    ? new FrameRegistration.Result(0, 0, 0)
                    : settings.registration.compute(last.frame, frame);
            boolean registered = shift.support() > ONE_OBJECT && !(Double.isNaN(shift.x()) && Double.isNaN(shift.y()));
            double x = last.x + (registered ? FrameRegistration.orZero(shift.x()) : 0);
            double y = last.y + (registered ? FrameRegistration.orZero(shift.y()) : 0);

            Box covered = new Box(0, 0, frame.columns(), frame.rows());
            List<Matrix> aligned = new ArrayList<>();
            for (Placed old : earlier) {
                Box both = covered.meeting(Resampling.overlap(frame, old.x - x, old.y - y));
                if (!aligned.isEmpty() && !isWorthItsRim(both, frame)) {
                    break;
                }
                covered = both;
                aligned.add(Resampling.shifted(old.frame, old.x - x, old.y - y));
            }
            Matrix change = covered.cut(frame)
                    .minus(median(aligned.stream().map(covered::cut).toList()));
            double[] pixels = MatrixAccess.data(frame);
            double floor = registered ? INTERPOLATION_ERROR * Pixels.robustSd(pixels, Pixels.median(pixels)) : 0;
            List<Spot> spots = new ArrayList<>();
            for (Spot spot : settings.spots.detect(change, floor)) {
                spots.add(spot.moved(covered.left(), covered.top()));
            }
            return accept(frame, covered.padded(change, frame), new Result(frames, spots, x, y, registered));
        }

        /**
         * Returns the last frame less its background, which is 0 where there is none.
         *
         * @throws IllegalStateException before the first frame
         */
        public Matrix difference() {
            if (difference == null) {
                throw new IllegalStateException("there is no difference before the first frame");
            }
            return difference;
        }

        /** A panning camera leaves old frames behind. They may cost no wider a rim than one shift can. */
        private boolean isWorthItsRim(Box covered, Matrix frame) {
            return frame.columns() - covered.width()
                            <= settings.registration.reach(frame.columns()) + 2 * Resampling.RIM
                    && frame.rows() - covered.height()
                            <= settings.registration.reach(frame.rows()) + 2 * Resampling.RIM;
        }

        private Result accept(Matrix frame, Matrix change, Result result) {
            earlier.add(0, new Placed(frame, result.shiftX, result.shiftY));
            if (earlier.size() > settings.history) {
                earlier.remove(settings.history);
            }
            difference = change;
            frames++;
            return result;
        }

        private static Matrix median(List<Matrix> images) {
            double[][] stack = images.stream().map(MatrixAccess::data).toArray(double[][]::new);
            double[] medians = new double[stack[0].length];
            double[] values = new double[stack.length];
            for (int i = 0; i < medians.length; i++) {
                for (int k = 0; k < values.length; k++) {
                    values[k] = stack[k][i];
                }
                Arrays.sort(values);
                medians[i] = values[(values.length - 1) / 2] / 2 + values[values.length / 2] / 2;
            }
            return MatrixAccess.wrap(images.get(0).rows(), images.get(0).columns(), medians);
        }

        @Override
        public String toString() {
            return Text.describe("MovingSpotDetector.Run", "frames", frames);
        }
    }
}
