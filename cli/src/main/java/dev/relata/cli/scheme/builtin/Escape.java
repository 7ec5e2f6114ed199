package dev.relata.cli.scheme.builtin;

import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.cli.scheme.eval.SchemeProcedure;

/** A continuation. It can only leave the call that made it, not enter it again. */
final class Escape implements SchemeProcedure {
    private boolean isOpen = true;

    private static final class Leaving extends RuntimeException {
        private static final long serialVersionUID = 1;

        final transient Escape target;
        final transient Object value;

        Leaving(Escape target, Object value) {
            super(null, null, false, false);
            this.target = target;
            this.value = value;
        }
    }

    Object around(Object receiver, SchemeEvaluator evaluator) {
        try {
            return evaluator.call(receiver, this);
        } catch (Leaving leaving) {
            if (leaving.target != this) {
                throw leaving;
            }
            return leaving.value;
        } finally {
            isOpen = false;
        }
    }

    @Override
    public Object apply(Object[] arguments, SchemeEvaluator evaluator) {
        evaluator.requireRunning();
        if (!isOpen) {
            throw evaluator.error("calling a continuation after its call/cc has returned is not supported");
        }
        throw new Leaving(this, ControlProcedure.VALUES.call(arguments, evaluator));
    }

    @Override
    public String toString() {
        return "#<continuation>";
    }
}
