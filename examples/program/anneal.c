/* A solver in C: it anneals the arms' travel, and leaves the workpieces and the timing to duoplan.
 *
 *     anneal TABLE SEED SECONDS MOVES HEAT
 *
 * Distance is only a rough guide to time, so this is an example and no rival. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define BROKEN_RULE 100.0 /* What one costs, in metres. */

typedef struct {
    int can_take[2], shared;
    double feeder[2], target[2];
    char *name; /* As a JSON string. */
} Part;

static int parts, steps, together;
static Part *part; /* part[parts] stands for idling. */
static int *order; /* order[2 * step + arm] */

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static int read_table(FILE *file) {
    int may_idle[2];
    if (fscanf(file, "%d %d %d %d %d", &parts, &steps, &together, may_idle, may_idle + 1) != 5)
        return 0;
    part = calloc(parts + 1, sizeof *part);
    part[parts] = (Part){.can_take = {may_idle[0], may_idle[1]}};
    for (Part *p = part; p < part + parts; p++)
        if (fscanf(file, "%d %d %d %lf %lf %lf %lf %m[^\n]", p->can_take, p->can_take + 1,
                   &p->shared, p->feeder, p->feeder + 1, p->target, p->target + 1, &p->name) != 8)
            return 0;
    return 1;
}

/* Rules 1 to 4, as far as one step can break them. */
static int broken_rules(int step) {
    int a = order[2 * step], b = order[2 * step + 1], working = (a < parts) + (b < parts);
    return !part[a].can_take[0] + !part[b].can_take[1] + (part[a].shared && part[b].shared) +
           (working == 0) + (working == 2 && !together);
}

/* The longer of the arms' ways: across to the part's track, and from there to the next feeder. */
static double step_cost(int step) {
    double longest = 0;
    for (int arm = 0; arm < 2; arm++) {
        Part *p = part + order[2 * step + arm], *next = part + order[2 * ((step + 1) % steps) + arm];
        if (!p->name) continue;
        if (!next->name) next = p;
        double back = hypot(next->feeder[0] - p->feeder[0], next->feeder[1] - p->target[1]);
        longest = fmax(longest, fabs(p->target[1] - p->feeder[1]) + back);
    }
    return longest + BROKEN_RULE * broken_rules(step);
}

static double total_cost(void) {
    double cost = 0;
    for (int step = 0; step < steps; step++) cost += step_cost(step);
    return cost;
}

static void print_if_legal(long moves) {
    for (int step = 0; step < steps; step++)
        if (broken_rules(step)) return;
    printf("{\"moves\": %ld, \"steps\": [", moves);
    for (int slot = 0; slot < 2 * steps; slot++) {
        printf(slot % 2 ? ", \"B\": " : slot ? "}, {\"A\": " : "{\"A\": ");
        if (order[slot] == parts) printf("null");
        else printf("{\"part\": %s}", part[order[slot]].name);
    }
    printf("}]}\n");
    fflush(stdout); /* Or the plan would wait in a buffer, and its stamp would be late. */
}

static void swap(int i, int j) {
    int kept = order[i];
    order[i] = order[j];
    order[j] = kept;
}

int main(int count, char **argument) {
    double began = now();
    FILE *table = count == 6 ? fopen(argument[1], "r") : NULL;
    if (!table || !read_table(table)) {
        fprintf(stderr, "usage: anneal TABLE SEED SECONDS MOVES HEAT\n");
        return 2;
    }
    srand48(atol(argument[2]));
    double seconds = 0.95 * atof(argument[3]); /* It ends in time to give its count. */
    double most_moves = atof(argument[4]), heat = atof(argument[5]), progress = 0;

    order = malloc(2 * steps * sizeof *order);
    for (int slot = 0; slot < 2 * steps; slot++) order[slot] = slot < parts ? slot : parts;
    double cost = total_cost(), best = INFINITY;
    long moves = 0;
    do {
        int i = lrand48() % (2 * steps), j = lrand48() % (2 * steps);
        swap(i, j);
        double trial = total_cost(), temperature = heat * (1 - progress);
        if (trial <= cost - temperature * log(1 - drand48())) cost = trial;
        else swap(i, j);
        moves++;
        if (cost < best - 1e-9) {
            best = cost;
            print_if_legal(moves);
        }
        /* Under a budget of moves alone, the clock must not count, or a seed would not repeat. */
        progress = fmax(moves / most_moves, floor(1000 * (now() - began) / seconds) / 1000);
    } while (progress < 1);
    printf("the shortest way was %.3f m\n{\"moves\": %ld}\n", best, moves);
    return 0;
}
