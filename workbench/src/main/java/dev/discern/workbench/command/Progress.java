package dev.discern.workbench.command;

import java.util.AbstractList;
import java.util.List;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar on standard error, once work has taken a second. It shows only where the launcher found a terminal. */
final class Progress implements AutoCloseable {
    private static final long QUIET_NANOS = 1_000_000_000;
    private static final int WIDTH = 79;

    private final boolean terminal = Boolean.getBoolean("discern.terminal");
    private final long start = System.nanoTime();
    private final String task;
    private final long total;
    private long done;
    private @Nullable ProgressBar bar;

    /** A total of -1 is an unknown one. */
    Progress(String task, long total) {
        this.task = task;
        this.total = total;
    }

    void step() {
        done++;
        if (bar != null) {
            bar.stepTo(done);
        } else if (terminal && System.nanoTime() - start > QUIET_NANOS) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new DelegatingProgressBarConsumer(line -> System.err.print("\r" + line), WIDTH))
                    .build()
                    .stepTo(done);
        }
    }

    /** A view of the items that takes a step for each one that is fetched. */
    <T> List<T> counting(List<T> items) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                step();
                return items.get(index);
            }

            @Override
            public int size() {
                return items.size();
            }
        };
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            System.err.print("\r" + " ".repeat(WIDTH) + "\r");
        }
    }
}
