package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Seeds;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;

/**
 * A simulated operator in a compensatory tracking task, who goes from steady to erratic to frozen, and recovers. It is
 * a test signal for {@link EntropyStateDetector}, and is fitted to no person. Immutable and thread-safe.
 *
 * <p>Ten times a second, a slightly unstable cursor is pushed by a smooth random disturbance, and pulled back by the
 * operator, who sees it 0.2 s late and adds some motor noise. The erratic operator has less gain and much more noise.
 * The frozen one does nothing, so the error runs to the display's edge, ±1, and stays. In recovery the erratic manner
 * fades evenly.
 */
public final class OperatorSimulator implements Serializable {
    /** The seconds between samples. */
    public static final double TIME_STEP = 0.1;

    private static final long serialVersionUID = 1L;

    private static final int MAX_PHASE = 10_000_000;
    private static final int SETTLING = 200;
    private static final double INSTABILITY = 0.8;
    private static final double GAIN = 2.5;
    private static final double GAIN_LOST = 0.2;
    private static final double DISTURBANCE_MEMORY = 0.9;
    private static final double DISTURBANCE = 0.03;
    private static final double STEADY_NOISE = 0.003;
    private static final double ERRATIC_NOISE = 0.08;

    /** The phases of a run, in order. */
    public enum Phase {
        /** Normal tracking. */
        STEADY,
        /** Jerky and weak corrections. */
        ERRATIC,
        /** No corrections. */
        FROZEN,
        /** From erratic back to steady. */
        RECOVERING,
        /** Normal tracking again. */
        RECOVERED
    }

    private final EnumMap<Phase, Integer> lengths;
    private final double severity;

    private OperatorSimulator(Map<Phase, Integer> lengths, double severity) {
        this.lengths = new EnumMap<>(lengths);
        this.severity = severity;
    }

    /** Returns the operator whose phases last 60, 30, 20, 40 and 60 seconds. */
    public static OperatorSimulator withDefaults() {
        return new OperatorSimulator(
                Map.of(
                        Phase.STEADY,
                        600,
                        Phase.ERRATIC,
                        300,
                        Phase.FROZEN,
                        200,
                        Phase.RECOVERING,
                        400,
                        Phase.RECOVERED,
                        600),
                1);
    }

    /** Sets how many samples a phase lasts, from 0 to ten million. */
    public OperatorSimulator withLength(Phase phase, int samples) {
        Map<Phase, Integer> changed = new EnumMap<>(lengths);
        changed.put(Checks.present("phase", phase), Checks.between("samples", samples, 0, MAX_PHASE));
        return new OperatorSimulator(changed, severity);
    }

    /** Sets how erratic the operator becomes, from 0, not at all, to the default of 1. */
    public OperatorSimulator withSeverity(double severity) {
        return new OperatorSimulator(lengths, Checks.probability("severity", severity));
    }

    /** Returns the index of a phase's first sample. */
    public int startOf(Phase phase) {
        Checks.present("phase", phase);
        return lengths.entrySet().stream()
                .filter(each -> each.getKey().compareTo(phase) < 0)
                .mapToInt(Map.Entry::getValue)
                .sum();
    }

    /** Returns the tracking error of a whole run. */
    public double[] simulate(long seed) {
        return run(lengths, seed);
    }

    /** Returns the tracking error of a run that stays steady, to calibrate on. */
    public double[] baseline(int samples, long seed) {
        return run(Map.of(Phase.STEADY, Checks.between("samples", samples, 0, MAX_PHASE)), seed);
    }

    private double[] run(Map<Phase, Integer> samples, long seed) {
        Random random = Seeds.random(seed);
        double[] error = new double
                [SETTLING
                        + samples.values().stream().mapToInt(Integer::intValue).sum()];
        double disturbance = 0;
        int now = 2;
        for (Phase phase : Phase.values()) {
            int length = samples.getOrDefault(phase, 0) + (phase == Phase.STEADY ? SETTLING - 3 : 0);
            for (int i = 0; i < length; i++, now++) {
                double erratic = severity
                        * switch (phase) {
                            case ERRATIC -> 1.0;
                            case RECOVERING -> 1 - (double) i / length;
                            default -> 0.0;
                        };
                disturbance = DISTURBANCE_MEMORY * disturbance + DISTURBANCE * random.nextGaussian();
                double correction = -TIME_STEP * GAIN * (1 - GAIN_LOST * erratic) * error[now - 2]
                        + (STEADY_NOISE + ERRATIC_NOISE * erratic) * random.nextGaussian();
                double drifted = error[now] + TIME_STEP * (INSTABILITY * error[now] + disturbance);
                error[now + 1] = Math.max(-1, Math.min(1, drifted + (phase == Phase.FROZEN ? 0 : correction)));
            }
        }
        return Arrays.copyOfRange(error, SETTLING, error.length);
    }

    @Override
    public String toString() {
        return Text.describe("OperatorSimulator", "lengths", lengths, "severity", severity);
    }
}
