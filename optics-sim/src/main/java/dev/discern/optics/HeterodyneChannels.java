package dev.discern.optics;

import dev.discern.linalg.internal.Kernels;
import java.util.Arrays;

/**
 * One call of the {@link SpaceIntegratingCorrelator}.
 *
 * <p>Sound and mask are complex envelopes, sampled at the cell's bandwidth. With P carriers, a value lasts P samples,
 * in which carrier p turns p times. Unequal carriers therefore cancel in the lens's integral, but for what the sin²
 * law, rounding and loss mix in. Half of a channel's light bypasses cell and mask, and beats with the rest on a
 * balanced pair of detectors. That reference beam is the unit of light.
 */
final class HeterodyneChannels {
    /** The mask's pixels for one sample: a period of its grating. */
    private static final int PERIOD = 4;

    private final OpticalHardware hardware;
    private final AcoustoOpticCell cell;
    private final Exposure exposure;
    private final double[][] signals;
    private final double[][][] references;
    private final int carriers;

    /** The doubles for one sample, and for one value. A single carrier has no imaginary part. */
    private final int parts;

    private final int stride;
    private final double signalScale;
    private final double[] referenceScales;
    private final double signalEnergy;

    /** The amplitude that each sample of sound diffracts, in the order in which they enter the cell. */
    private final double[] sound;

    HeterodyneChannels(OpticalHardware hardware, double[][] signals, double[][][] references) {
        this.hardware = hardware;
        this.signals = signals;
        this.references = references;
        cell = hardware.cell();
        exposure = new Exposure(hardware, signals, references);
        carriers = signals.length;
        parts = carriers == 1 ? 1 : 2;
        stride = carriers * parts;
        signalScale = Levels.fullScale(signals);
        referenceScales =
                Arrays.stream(references).mapToDouble(Levels::fullScale).toArray();
        signalEnergy = Arrays.stream(signals)
                .flatMapToDouble(Arrays::stream)
                .map(x -> Math.pow(x / signalScale, 2))
                .sum();
        sound = envelope(signals, signalScale, 0, signals[0].length);
        for (int at = 0; at < sound.length; at += parts) {
            double real = Levels.signed(sound[at], cell.bits());
            double imaginary = parts == 1 ? 0 : Levels.signed(sound[at + 1], cell.bits());
            double size = Math.sqrt(real * real + imaginary * imaginary);
            double response = size == 0 ? 0 : cell.amplitude(size) / size;
            sound[at + parts - 1] = response * imaginary;
            sound[at] = response * real;
        }
    }

    /** The samples that fit both the cell and a row of the mask. */
    static int capacity(OpticalHardware hardware) {
        return Math.min(
                hardware.cell().timeBandwidthProduct(), hardware.modulator().pixels() / PERIOD);
    }

    void correlateInto(double[][] rows) {
        int height = hardware.modulator().pixels();
        int width = capacity(hardware) / carriers;
        for (int first = 0; first < rows.length; first += height) {
            int channels = Math.min(height, rows.length - first);
            int longest = Arrays.stream(references, first, first + channels)
                    .mapToInt(set -> set[0].length)
                    .max()
                    .orElseThrow();
            Signals.checkSize((long) channels * Math.min(width, longest) * carriers);
            for (int from = 0; from < longest; from += width) {
                pass(rows, first, channels, from, Math.min(width, longest - from));
            }
        }
        for (int r = 0; r < rows.length; r++) {
            Signals.scale(rows[r], signalScale, referenceScales[r]);
        }
    }

    /** Sends the whole signal past one piece of the references. */
    private void pass(double[][] rows, int first, int channels, int from, int width) {
        double[][] mask = writeMask(first, channels, from, width);
        double[] ranges = new double[channels];
        // The beat is twice the field, and this much of it comes from the product of two values of 1.
        double unit = 2 * cell.amplitude(1) * hardware.modulator().grating(1) / ((double) width * carriers * carriers);
        Arrays.setAll(ranges, c -> unit * bound(first + c, from, width));
        double clock = carriers / cell.bandwidth();
        double gain = exposure.gain(0.5 / channels, clock, 1);
        double flicker = exposure.flicker(clock);
        int length = signals[0].length;
        double[] field = new double[channels];
        for (int time = 0; time < length + width - 1; time++) {
            // The value that entered at this clock faces the mask's last; the cell is silent beyond the signal.
            int facingFirst = time - width + 1;
            int oldest = Math.max(0, facingFirst);
            int lit = (Math.min(time, length - 1) - oldest + 1) * stride;
            for (int c = 0; c < channels; c++) {
                field[c] = Kernels.BEST.dot(sound, oldest * stride, mask[c], (oldest - facingFirst) * stride, lit);
            }
            hardware.lenses().spread(field);
            double light = exposure.pulse(1, flicker);
            for (int c = 0; c < channels; c++) {
                int k = facingFirst - from + references[first + c][0].length - 1;
                if (k >= 0 && k < rows[first + c].length && ranges[c] > 0) {
                    double plus = light * (1 + field[c]) * (1 + field[c]) / 2;
                    double minus = light * (1 - field[c]) * (1 - field[c]) / 2;
                    rows[first + c][k] += exposure.readDifference(plus, minus, gain, ranges[c]) / unit;
                }
            }
        }
        long cycles = length + width - 1L;
        hardware.count(cycles, cycles * clock + hardware.modulator().frameTime());
    }

    /** Each pixel's share of its channel's field, with the loss of the sound that faces it. */
    private double[][] writeMask(int first, int channels, int from, int width) {
        int samples = width * carriers;
        double[] share = new double[samples];
        Arrays.setAll(share, at -> Math.sqrt(cell.remaining((samples - 1 - at) / cell.bandwidth())) / samples);
        double[][] mask = new double[channels][];
        for (int c = 0; c < channels; c++) {
            double[] row = envelope(references[first + c], referenceScales[first + c], from, width);
            Arrays.setAll(row, at -> hardware.modulator().grating(row[at]) * share[at / parts]);
            mask[c] = row;
        }
        return mask;
    }

    /** The mean of the modulated carriers, which never exceeds 1. */
    private double[] envelope(double[][] values, double scale, int from, int count) {
        double[] envelope = new double[count * stride];
        int given = Math.min(count, values[0].length - from);
        for (int p = 0; p < carriers; p++) {
            for (int q = 0; q < carriers; q++) {
                double phase = 2 * Math.PI * p * q / carriers;
                for (int part = 0; part < parts; part++) {
                    double carrier = (part == 0 ? Math.cos(phase) : Math.sin(phase)) / carriers;
                    for (int n = 0; n < given; n++) {
                        envelope[n * stride + q * parts + part] += values[p][from + n] / scale * carrier;
                    }
                }
            }
        }
        return envelope;
    }

    /** What a channel's correlation cannot exceed, by Hölder's and Cauchy's inequalities: its converter's range. */
    private double bound(int set, int from, int width) {
        double sum = 0;
        double energy = 0;
        for (double[] reference : references[set]) {
            for (int n = from; n < Math.min(reference.length, from + width); n++) {
                double value = reference[n] / referenceScales[set];
                sum += Math.abs(value);
                energy += value * value;
            }
        }
        return Math.min(sum, Math.sqrt(energy * signalEnergy));
    }
}
