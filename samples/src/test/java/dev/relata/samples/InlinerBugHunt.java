package dev.relata.samples;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.adt.jqwik.GoalArbitrary;
import dev.relata.samples.Inliner.Code;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/**
 * Finds the bug in {@link Inliner} with jqwik, on programs that its typing rules generate. The property fails, so the
 * build leaves it out: {@code samples/run InlinerBugHunt} prints jqwik's report, with the shrunk program.
 */
public final class InlinerBugHunt {
    private static final Theory TYPING =
            Theory.builder().add(Sort.of(Code.class)).parse("""
                    data Type = number | truth
                    rel typed(Map<Name, Type>, Code, Type)
                      | num: typed(g, Num(_), number)
                      | use: typed(g, Use(x), t) when lookup(g, x) = some(t)
                      | add: typed(g, Add(a, b), number) when typed(g, a, number) and typed(g, b, number)
                      | less: typed(g, Less(a, b), truth) when typed(g, a, number) and typed(g, b, number)
                      | choose: typed(g, If(c, a, b), t) when typed(g, c, truth) and typed(g, a, t) and typed(g, b, t)
                      | bind: typed(g, Let(x, a, b), t) when typed(g, a, s) and typed(put(g, x, s), b, t)
                    rel program(Code)
                      | program(code) when typed(map{}, code, t)
                    """).build();

    @Provide
    Arbitrary<Code> programs() {
        return GoalArbitrary.of(
                        Sort.of(Code.class), code -> TYPING.relation("program").of(code))
                .upToSize(40)
                .weight("bind", 4);
    }

    @Property(seed = "1", tries = 10_000, shrinking = ShrinkingMode.FULL)
    boolean inliningKeepsTheValue(@ForAll("programs") Code code) {
        return Inliner.run(Inliner.inline(code, Map.of()), Map.of()).equals(Inliner.run(code, Map.of()));
    }

    public static void main(String[] arguments) {
        SummaryGeneratingListener outcome = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(InlinerBugHunt.class))
                                .configurationParameter("jqwik.database", "")
                                .build(),
                        outcome);
        System.out.println("failed properties: " + outcome.getSummary().getTestsFailedCount());
    }
}
