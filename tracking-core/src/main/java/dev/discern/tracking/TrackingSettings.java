package dev.discern.tracking;

import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Kalman;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.tracking.associate.Associator;
import dev.discern.tracking.associate.Gate;
import dev.discern.tracking.associate.Jpda;
import dev.discern.tracking.initiate.HoughInitiator;
import dev.discern.tracking.initiate.TrackInitiator;
import org.jspecify.annotations.Nullable;

/** The options of a {@link Tracking}. NaN stands for an option left to its default. */
final class TrackingSettings extends Options {
    private static final long serialVersionUID = 1L;

    private static final double BIRTHS_PER_FALSE_ALARM = 0.1;

    final Kalman kalman;
    final Birth birth;
    final double clutterDensity;
    Gate gate;
    Associator associator = Jpda.withDefaults();
    double detectionProbability = 0.9;
    double givenBirthDensity = Double.NaN;
    double givenLifetime = Double.NaN;
    double confirmAt = 0.6;
    double endBelow = 0.001;

    /** The Hough initiator for the models, where they are those of constant velocity. */
    @Nullable
    HoughInitiator matchingHough;

    @Nullable
    TrackInitiator givenInitiator;

    /** Whether the given initiator is {@link #matchingHough}, which still lacks the options above. */
    boolean completesHough;

    int initiatorScans;

    TrackingSettings(Kalman kalman, Birth birth, double clutterDensity) {
        this.kalman = kalman;
        this.birth = birth;
        this.clutterDensity = clutterDensity;
        gate = Gate.of(kalman.sensor().measurementDimension(), 0.9999);
    }

    /** Null where single detections start the tracks. */
    @Nullable
    TrackInitiator initiator() {
        return completesHough && givenInitiator instanceof HoughInitiator hough
                ? hough.withDetectionProbability(detectionProbability)
                        .withClutterDensity(clutterDensity + birthDensity())
                : givenInitiator;
    }

    GaussianState newState(double[] detection) {
        GaussianState state = Checks.present("a new state", birth.state(detection.clone()));
        Checks.length("a new state", state.dimension(), kalman.motion().stateDimension());
        return state;
    }

    /** The chance that a target leaves no detection in its gate. */
    double unseen() {
        return 1 - detectionProbability * gate.probability();
    }

    double birthDensity() {
        return Double.isNaN(givenBirthDensity) ? BIRTHS_PER_FALSE_ALARM * clutterDensity : givenBirthDensity;
    }
}
