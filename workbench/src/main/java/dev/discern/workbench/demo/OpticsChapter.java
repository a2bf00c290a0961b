package dev.discern.workbench.demo;

import dev.discern.optics.AccuracySweep;
import dev.discern.optics.OpticalHardware;
import dev.discern.optics.OpticalMeter;
import dev.discern.optics.OpticalNeuralProcessor;
import dev.discern.optics.PrismHoughProcessor;
import dev.discern.optics.SpaceIntegratingCorrelator;
import dev.discern.tracking.detect.Correlator;
import dev.discern.tracking.detect.Projection;
import dev.discern.tracking.initiate.HoughInitiator;
import dev.discern.tracking.neural.NeuralTracker;
import dev.discern.tracking.simulate.LineSceneSimulator;
import dev.discern.tracking.simulate.NeuralSceneSimulator;
import dev.discern.tracking.simulate.StrokeLetters;
import dev.discern.workbench.plot.Plot;
import dev.discern.workbench.plot.SweepPlot;
import java.util.List;
import java.util.stream.Stream;

final class OpticsChapter {
    private static final String PAPER = "Barnard and Casasent 1989, section V";

    private OpticsChapter() {}

    static void write(Page page) {
        page.text("The same algorithms run on simulated light: laser diodes, sound in acousto-optic cells, masks and"
                + " noisy detectors. The sweep below is a small one; discern optics --out DIR runs the whole.");
        OpticalHardware hardware = OpticalHardware.realistic();
        double[] signal = Projection.of(StrokeLetters.noisy('H', 0.1, 1), 0).values();
        double[] filter = Projection.of(StrokeLetters.of('H'), 0).values();
        page.figure(
                "optics-correlation",
                "A letter's projection against its filter, on the space-integrating correlator.",
                Plot.of("The detector's output", "clock (25 ns)", "correlation")
                        .line("digital", Correlator.digital().correlate(signal, filter)[0])
                        .line("10 mW", SpaceIntegratingCorrelator.of(hardware).correlate(signal, filter)[0])
                        .line(
                                "30 µW",
                                SpaceIntegratingCorrelator.of(hardware.withPower(3e-5))
                                        .correlate(signal, filter)[0]));

        var sweep = AccuracySweep.withDefaults()
                .withSize(0.04)
                .withBits(2, 4, 6, 8, 10)
                .withPowers(1e-8, 1e-6, 1e-4, 1e-2);
        List<AccuracySweep.Result> results = Stream.of(
                        AccuracySweep.Task.LETTERS_SPACE_INTEGRATING, AccuracySweep.Task.ASSOCIATION_ERROR)
                .map(sweep::compute)
                .toList();
        page.figure(
                "optics-sweep",
                "Scores against bits and light. Dashes mark 1% from the digital score.",
                SweepPlot.of(results));

        var meter = OpticalMeter.start();
        var initiator = HoughInitiator.of(0.5, 30).withProcessor(PrismHoughProcessor.of(hardware.withMeter(meter)));
        page.result(
                "Tracks of six targets started through the prism",
                initiator
                        .initiate(LineSceneSimulator.withDefaults().simulate(1).scans())
                        .size());
        page.result("Modelled seconds of that transform", meter.seconds());

        var scans = NeuralSceneSimulator.withDefaults()
                .withTargets(6)
                .withSpurious(1)
                .simulate(1)
                .scans();
        var layout = OpticalNeuralProcessor.layout(NeuralTracker.of(6).energy(scans));
        page.printed("Neurons for 6 targets, 7 measurements and 5 steps", PAPER, 210, layout.neurons());
        page.printed("Elements of their outer products", PAPER, 7350, layout.outerProductElements());
        page.printed(
                "Their mask",
                PAPER,
                "7 × 35 × 35",
                layout.masks() + " × " + layout.maskSide() + " × " + layout.maskSide());
    }
}
