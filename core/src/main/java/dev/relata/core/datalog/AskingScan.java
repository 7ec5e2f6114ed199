package dev.relata.core.datalog;

/** Has another program meet a demand, and reads its answers. */
final class AskingScan extends Scan {
    private final Fixpoint asked;
    private final int[] inputs;
    private final int[] demand;
    private final int[] key;

    AskingScan(Join join, Access access, Program.Asks asks) {
        super(join, access);
        this.asked = join.workspace.fixpointOf(asks.program());
        this.inputs = Slots.toArray(Slots.at(asks.slots(), asks.program().inputs));
        this.demand = new int[inputs.length];
        this.key = new int[access.key.length];
        this.replaced = asked.results.replaced;
    }

    @Override
    void open() {
        for (int i = 0; i < inputs.length; i++) {
            demand[i] = values[inputs[i]];
        }
        asked.demand(demand);
        RowTable results = asked.results;
        if (asksForMembership(results)) {
            for (int i = 0; i < key.length; i++) {
                key[i] = values[access.key[i]];
            }
            boolean hasWorked = true;
            while (hasWorked && !results.contains(key)) {
                hasWorked = asked.turn();
            }
        } else {
            asked.complete();
        }
        cells = results.cells;
        limit = results.size;
        openOn(results, indexOf(results), key);
    }
}
