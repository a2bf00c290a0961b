package dev.discern.optics;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Kernels;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.detect.Correlator;
import java.util.Arrays;

/**
 * The multichannel time-integrating correlator of Casasent and Song (1988, Fig. 9). Each reference drives a laser
 * diode that lights the whole cell, while the signal travels through it. A detector for each diode and place in the
 * cell gathers one lag.
 *
 * <p>Both signals ride on a bias of half the full intensity. To remove it, one more diode shines with the bias alone,
 * and a second exposure is made with the bias alone in the cell. The bias takes most of the converter's range, so this
 * correlator needs more bits than the {@link SpaceIntegratingCorrelator}; in return it has no mask to write.
 *
 * <p>More lags than the cell holds, or more references than there are diodes, take several passes. A call may return
 * 2²⁵ values, and simulating it costs samples × references × their length. Immutable and thread-safe.
 */
public final class TimeIntegratingCorrelator implements Correlator {
    private static final long serialVersionUID = 1L;

    private final OpticalHardware hardware;

    private TimeIntegratingCorrelator(OpticalHardware hardware) {
        this.hardware = hardware;
    }

    /** Returns the correlator built from laser diodes, a cell, lenses and detectors. */
    public static TimeIntegratingCorrelator of(OpticalHardware hardware) {
        return new TimeIntegratingCorrelator(Checks.present("hardware", hardware));
    }

    @Override
    public double[][] correlate(double[] signal, double[]... references) {
        double[][] rows = Signals.emptyRows(signal, references);
        var exposure = new Exposure(hardware, signal, references);
        double scale = Levels.fullScale(signal);
        double[] sound = Arrays.stream(signal)
                .map(x -> hardware.cell().diffractedOnBias(x / scale))
                .toArray();
        int diodes = hardware.laser().diodes() - 1;
        for (int first = 0; first < rows.length; first += diodes) {
            int end = (int) Math.min(rows.length, (long) first + diodes);
            correlate(
                    sound, Arrays.copyOfRange(references, first, end), Arrays.copyOfRange(rows, first, end), exposure);
        }
        for (int r = 0; r < rows.length; r++) {
            Signals.scale(rows[r], scale, Levels.fullScale(references[r]));
        }
        return rows;
    }

    private void correlate(double[] sound, double[][] references, double[][] rows, Exposure exposure) {
        int length =
                Arrays.stream(references).mapToInt(each -> each.length).max().orElseThrow();
        Signals.checkSize((long) references.length * (length + sound.length - 1));
        double[][] drives = new double[references.length + 1][length];
        for (int d = 0; d < drives.length; d++) {
            double[] reference = d < references.length ? references[d] : new double[0];
            double scale = Levels.fullScale(reference);
            Arrays.setAll(
                    drives[d], t -> hardware.laser().biasedLevel(t < reference.length ? reference[t] / scale : 0));
        }
        AcoustoOpticCell cell = hardware.cell();
        double bias = cell.diffractedOnBias(0);
        for (int firstLag = 1 - length; firstLag < sound.length; firstLag += cell.timeBandwidthProduct()) {
            int lags = Math.min(cell.timeBandwidthProduct(), sound.length - firstLag);
            double[] passing = new double[lags + length - 1];
            Arrays.fill(passing, bias);
            double[][] blank = expose(drives, passing, lags, exposure);
            for (int n = Math.max(0, firstLag); n < Math.min(sound.length, firstLag + passing.length); n++) {
                passing[n - firstLag] = sound[n];
            }
            double[][] full = expose(drives, passing, lags, exposure);
            int biasOnly = references.length;
            for (int r = 0; r < rows.length; r++) {
                for (int x = 0; x < lags; x++) {
                    int k = firstLag + x + references[r].length - 1;
                    if (k >= 0) {
                        rows[r][k] = 4
                                * ((full[r][x] - blank[r][x]) - (full[biasOnly][x] - blank[biasOnly][x]))
                                / cell.efficiency();
                    }
                }
            }
        }
    }

    /**
     * Returns the readings by diode and place. The transducer is at the last place, so at clock t place x holds {@code
     * passing[t + x]}. The host divides each reading by the known loss of its place.
     */
    private double[][] expose(double[][] drives, double[] passing, int lags, Exposure exposure) {
        AcoustoOpticCell cell = hardware.cell();
        double clock = 1 / cell.bandwidth();
        int length = drives[0].length;
        double flicker = exposure.flicker(clock);
        double[][] gathered = new double[drives.length][lags];
        for (int time = 0; time < length; time++) {
            for (int d = 0; d < drives.length; d++) {
                Kernels.BEST.addScaled(exposure.pulse(drives[d][time], flicker), passing, time, gathered[d], 0, lags);
            }
        }
        double[] remaining = new double[lags];
        Arrays.setAll(remaining, x -> cell.remaining((lags - 1 - x) * clock));
        double[] column = new double[drives.length];
        for (int x = 0; x < lags; x++) {
            for (int d = 0; d < column.length; d++) {
                column[d] = gathered[d][x] * remaining[x];
            }
            hardware.lenses().spread(column);
            for (int d = 0; d < column.length; d++) {
                gathered[d][x] = column[d];
            }
        }
        double brightest = length * cell.efficiency();
        double gain = exposure.gain(1.0 / lags, clock, brightest);
        for (double[] row : gathered) {
            exposure.readRow(row, gain, brightest);
            Arrays.setAll(row, x -> row[x] / remaining[x]);
        }
        hardware.count(passing.length, passing.length * clock);
        return gathered;
    }

    @Override
    public String toString() {
        return Text.describe("TimeIntegratingCorrelator", "hardware", hardware);
    }
}
