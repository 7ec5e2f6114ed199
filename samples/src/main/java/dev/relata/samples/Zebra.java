package dev.relata.samples;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.cons;
import static dev.relata.core.term.Terms.list;

import dev.relata.core.Lists;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.stream.Stream;

/** Who owns the zebra? Records hold variables through patterns, and come back as records. */
public final class Zebra {
    enum Owner {
        ENGLISH,
        SPANISH,
        UKRAINIAN,
        NORWEGIAN,
        JAPANESE
    }

    enum Colour {
        RED,
        GREEN,
        IVORY,
        YELLOW,
        BLUE
    }

    enum Pet {
        DOG,
        SNAILS,
        FOX,
        HORSE,
        ZEBRA
    }

    enum Drink {
        COFFEE,
        TEA,
        MILK,
        JUICE,
        WATER
    }

    enum Smoke {
        OLD_GOLD,
        KOOLS,
        CHESTERFIELD,
        LUCKY_STRIKE,
        PARLIAMENT
    }

    record House(Owner owner, Colour colour, Pet pet, Drink drink, Smoke smoke) {}

    private Zebra() {}

    /** A house with these features, and a new variable for each other. */
    private static Term<House> house(Enum<?>... features) {
        Object[] components = Stream.of(Owner.class, Colour.class, Pet.class, Drink.class, Smoke.class)
                .map(kind -> Stream.<Object>of((Object[]) features)
                        .filter(kind::isInstance)
                        .findAny()
                        .orElse(Var.named("_")))
                .toArray();
        return Terms.pattern(House.class, components);
    }

    private static Goal leftOf(Term<House> left, Term<House> right, Term<List<House>> street) {
        return fresh((Var<List<House>> before, Var<List<House>> after) ->
                Lists.append(before, cons(left, cons(right, after)), street));
    }

    private static Goal nextTo(Term<House> one, Term<House> other, Term<List<House>> street) {
        return any(leftOf(one, other, street), leftOf(other, one, street));
    }

    private static Goal puzzle(Var<List<House>> street) {
        return all(
                eq(street, list(house(Owner.NORWEGIAN), house(), house(Drink.MILK), house(), house())),
                Lists.member(house(Owner.ENGLISH, Colour.RED), street),
                Lists.member(house(Owner.SPANISH, Pet.DOG), street),
                Lists.member(house(Colour.GREEN, Drink.COFFEE), street),
                Lists.member(house(Owner.UKRAINIAN, Drink.TEA), street),
                leftOf(house(Colour.IVORY), house(Colour.GREEN), street),
                Lists.member(house(Smoke.OLD_GOLD, Pet.SNAILS), street),
                Lists.member(house(Smoke.KOOLS, Colour.YELLOW), street),
                nextTo(house(Smoke.CHESTERFIELD), house(Pet.FOX), street),
                nextTo(house(Smoke.KOOLS), house(Pet.HORSE), street),
                Lists.member(house(Smoke.LUCKY_STRIKE, Drink.JUICE), street),
                Lists.member(house(Owner.JAPANESE, Smoke.PARLIAMENT), street),
                nextTo(house(Owner.NORWEGIAN), house(Colour.BLUE), street),
                Lists.member(house(Drink.WATER), street),
                Lists.member(house(Pet.ZEBRA), street));
    }

    public static void main(String[] arguments) {
        for (List<House> street : solve(Zebra::puzzle)) {
            street.stream().filter(house -> house.pet() == Pet.ZEBRA).forEach(System.out::println);
        }
    }
}
