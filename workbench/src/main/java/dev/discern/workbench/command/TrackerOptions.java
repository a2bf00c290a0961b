package dev.discern.workbench.command;

import dev.discern.linalg.internal.Checks;
import dev.discern.optics.OpticalHardware;
import dev.discern.optics.OpticalInnerProducts;
import dev.discern.optics.PrismHoughProcessor;
import dev.discern.tracking.Tracking;
import dev.discern.tracking.associate.Associator;
import dev.discern.tracking.associate.Jpda;
import dev.discern.tracking.associate.OptimalAssignment;
import dev.discern.tracking.initiate.HoughProcessor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The physical settings of {@code track}. */
final class TrackerOptions {
    enum Method {
        JPDA,
        ASSIGNMENT
    }

    @Option(names = "--sigma", paramLabel = "S", required = true, description = "SD of a detection's error per axis.")
    double sigma;

    @Option(
            names = "--process-noise",
            paramLabel = "Q",
            required = true,
            description = "Spectral density of the acceleration.")
    double processNoise;

    @Option(
            names = "--detection-probability",
            paramLabel = "P",
            description = "Chance that a target is detected in a scan; default 0.9.")
    double detectionProbability = 0.9;

    @Option(
            names = "--clutter-density",
            paramLabel = "L",
            required = true,
            description = "False detections per scan and unit area (or volume).")
    double clutterDensity;

    @Option(names = "--speed-sd", paramLabel = "V", required = true, description = "SD of a new track's velocity.")
    double speedSd;

    @Option(
            names = "--birth-density",
            paramLabel = "B",
            description = "New targets per scan and unit area; default L / 10.")
    private @Nullable Double birthDensity;

    @Option(names = "--lifetime", paramLabel = "T", description = "How long a target stays; default 50 scans.")
    private @Nullable Double lifetime;

    @Option(names = "--associator", paramLabel = "A", description = "jpda (the default) or assignment.")
    private Method method = Method.JPDA;

    @Option(
            names = "--optical-bits",
            paramLabel = "B",
            description = "Run JPDA and a Hough start on simulated optics, at 2 to 32 bits.")
    private @Nullable Integer opticalBits;

    private Associator associator() {
        if (opticalBits == null) {
            return method == Method.JPDA ? Jpda.withDefaults() : OptimalAssignment.withDefaults();
        }
        if (method != Method.JPDA) {
            throw new IllegalArgumentException("--optical-bits goes with --associator jpda");
        }
        return Jpda.withDefaults().withProcessor(OpticalInnerProducts.of(hardware(opticalBits)));
    }

    HoughProcessor houghProcessor() {
        return opticalBits == null ? HoughProcessor.digital() : PrismHoughProcessor.of(hardware(opticalBits));
    }

    private static OpticalHardware hardware(int bits) {
        return OpticalHardware.realistic().withBits(Checks.between("--optical-bits", bits, 2, 32));
    }

    Tracking tracking(int axes) {
        if (Checks.nonNegative("--clutter-density", clutterDensity) == 0 && birthDensity == null) {
            throw Checks.bad("--clutter-density", 0, "above 0, unless --birth-density is given");
        }

        Tracking tracking = Tracking.constantVelocity(
                        axes,
                        Checks.positive("--sigma", sigma),
                        Checks.nonNegative("--process-noise", processNoise),
                        Checks.nonNegative("--speed-sd", speedSd),
                        clutterDensity)
                .withDetectionProbability(Checks.positiveProbability("--detection-probability", detectionProbability))
                .withAssociator(associator());
        if (birthDensity != null) {
            tracking = tracking.withBirthDensity(Checks.positive("--birth-density", birthDensity));
        }
        return lifetime == null ? tracking : tracking.withLifetime(Checks.positive("--lifetime", lifetime));
    }
}
