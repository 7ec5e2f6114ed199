package dev.relata.cli.data;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.cli.console.Console;
import dev.relata.core.Facts;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.search.Statistics;
import dev.relata.core.search.StoppedException;
import dev.relata.core.term.Term;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one relation's rows from its files, within a budget, and shows how far it is. */
final class RelationLoader implements Consumer<Statistics> {
    private final String name;
    private final List<DataColumn> columns = new ArrayList<>();
    private final Console console;

    RelationLoader(RelationDefinition relation, Console console) {
        this.name = relation.op.name();
        this.console = console;
        for (Term<?> sort : relation.op.declaration.parameters) {
            columns.add(new DataColumn(relation.columnNames.get(columns.size()), columns.size() + 1, sort));
        }
        if (columns.isEmpty()) {
            throw relation.op.position.failure("a file cannot give rows to " + name + ", since it has no columns");
        }
    }

    /** The rows of all the files together. A limit on steps is for searches, and does not count them. */
    Facts load(List<Path> files, Budget budget, boolean reportsWork) {
        Meter meter = new Meter(budget.steps(Long.MAX_VALUE).onProgress(this));
        RowCollector collector = new RowCollector(name, columns, meter, console);
        try {
            for (Path file : files) {
                meter.poll();
                Source source = Source.read(file);
                if (source.isEncodingGuessed()) {
                    warnOfCodePage(source, collector);
                }
                requireNonNull(DataFormat.of(file)).read(source, collector);
            }
        } catch (Halt halt) {
            throw new StoppedException(halt.reason());
        }
        Facts facts = collector.finish();
        if (reportsWork) {
            console.note("read " + facts + " of " + name + " in "
                    + meter.statistics().elapsed().toMillis() + " ms");
        }
        return facts;
    }

    /** Points at a letter that is likely to be wrong if any is: one that came from UTF-8, or else the first beyond ASCII. */
    private static void warnOfCodePage(Source source, RowCollector collector) {
        Matcher garbled = Pattern.compile("[ÂÃ][^\\p{ASCII}]").matcher(source.text());
        Matcher foreign = Pattern.compile("[^\\p{ASCII}]").matcher(source.text());
        int at = garbled.find() ? garbled.start() : foreign.find() ? foreign.start() : 0;
        collector.warn(
                source.at(at),
                "the file is not UTF-8, so it is read as Windows-1252; if this letter is wrong, save it as UTF-8");
    }

    @Override
    public void accept(Statistics work) {
        if (console.showsProgress(work)) {
            console.progress("reading " + name + ", " + Spelling.count(work.steps(), "row"), work);
        }
    }
}
