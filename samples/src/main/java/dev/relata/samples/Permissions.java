package dev.relata.samples;

import static dev.relata.core.Queries.prepare;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Rules.explain;
import static dev.relata.core.Rules.rule;

import dev.relata.core.Aggregates;
import dev.relata.core.Data;
import dev.relata.core.Facts;
import dev.relata.core.Prepared;
import dev.relata.core.Relation2;
import dev.relata.core.term.Var;
import java.util.List;

/** Who may open what: rules that are written once, over facts that change. */
public final class Permissions {
    static final Relation2<String, String> MEMBER = Relation2.declare("member");
    static final Relation2<String, String> GRANT = Relation2.declare("grant");
    static final Relation2<String, String> OPENS = Relation2.declare("opens");

    static {
        Var<String> who = Var.named("who");
        Var<String> group = Var.named("group");
        Var<String> folder = Var.named("folder");
        OPENS.define(
                rule("granted", OPENS.of(who, folder)).when(GRANT.of(who, folder)),
                rule("inherited", OPENS.of(who, folder)).when(MEMBER.of(who, group), OPENS.of(group, folder)));
    }

    static final Prepared<String, String> FOLDERS = prepare(OPENS::of);

    private Permissions() {}

    /** Asks about Monday's facts and Tuesday's. */
    public static void main(String[] arguments) {
        Data monday = Data.none()
                .with(
                        MEMBER,
                        Facts.builder(2)
                                .row("ann", "sales")
                                .row("sales", "staff")
                                .build())
                .with(
                        GRANT,
                        Facts.builder(2)
                                .row("staff", "wiki")
                                .row("board", "minutes")
                                .build());
        Data tuesday = monday.plus(MEMBER.of("ann", "board")).minus(MEMBER.of("ann", "sales"));
        System.out.println(FOLDERS.solve("ann").over(monday).toList()); // [wiki]
        System.out.println(FOLDERS.solve("ann").over(tuesday).toList()); // [minutes]

        Var<String> who = Var.named("who");
        Aggregates readers = Aggregates.over(List.of(who), OPENS.of(who, "wiki"));
        System.out.println(solve(readers::count).over(monday).toList()); // [3]

        var why = explain(OPENS.of("ann", "minutes")).over(tuesday).first().orElseThrow();
        System.out.println(why.derivation().premises().get(0)); // member("ann", "board") by fact
    }
}
