/* A plain annealer with the paper's moves and the best workpieces, to measure speed against.

   It is what one would write first in C: angles and travel times come from tables, a move is
   screened by the steps that it touches, and one that passes is timed to the end of the plan.

   Usage: yardstick MOVES SEED < STATION. yardstick.py writes the station, and reads the answer:
   the makespan, the search's seconds, and the parts of each step. */

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { INTERVALS = 512, MOST_WORKPIECES = 64, LONGEST_BLOCKS = 12 };
static const double NEVER = 1e30;
static const double FIRST_TEMPERATURE = 0.02, LAST_TEMPERATURE = 0.0005; /* Seconds. */
static const double TWO_ELEMENT_SHARE = 0.7, FOUR_ELEMENT_SHARE = 0.1;
static const double SCREEN_DOUBT = 0.1; /* Temperatures. */

typedef struct {
  double shoulder, elbow;
} Angles;

typedef struct {
  double x, y, upper, fore, elbow_sign, heading, acceleration[2], top_speed[2];
} Arm;

/* One part, as one arm sees it. The tables run along the window. */
typedef struct {
  int can_take;
  double x, y, enters, leaves, intervals_a_metre;
  Angles stop;
  float angles[INTERVALS + 2][2];
  float travel[INTERVALS + 2]; /* To meet a target that is there when the arm sets off. */
} Track;

typedef struct {
  int part[2];
} Step;

/* The steps that a move changed: these two, or with `is_block`, all between them too. */
typedef struct {
  int first, last;
  bool is_block;
} Change;

static int idle, steps, workpieces, gap, place_together; /* `idle` is one past the last part. */
static double pitch, speed, pick_time, place_time;
static Arm arms[2];
static Track *tracks[2];
static int *is_shared;
static uint64_t random_state;

static inline double larger(double a, double b) { return a > b ? a : b; }
static inline double smaller(double a, double b) { return a < b ? a : b; }

/* SplitMix64. */
static inline uint64_t random_bits(void) {
  uint64_t bits = random_state += 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

static inline int random_below(int count) { return ((random_bits() >> 32) * count) >> 32; }
static inline double random_share(void) { return (random_bits() >> 11) * 0x1p-53; }

/* ---- Timing ---- */

static Angles angles_at(const Arm *arm, double x, double y) {
  double dx = x - arm->x, dy = y - arm->y, l1 = arm->upper, l2 = arm->fore;
  double elbow = arm->elbow_sign * acos((dx * dx + dy * dy - l1 * l1 - l2 * l2) / (2 * l1 * l2));
  double bearing = remainder(atan2(dy, dx) - arm->heading, 2 * M_PI);
  return (Angles){bearing - atan2(l2 * sin(elbow), l1 + l2 * cos(elbow)), elbow};
}

static inline double turn_time(const Arm *arm, int joint, double from, double to) {
  double turn = fabs(to - from), rate = arm->acceleration[joint], top = arm->top_speed[joint];
  return turn * rate <= top * top ? 2 * sqrt(turn / rate) : turn / top + top / rate;
}

static inline double move_time(int arm, Angles from, Angles to) {
  return larger(turn_time(&arms[arm], 0, from.shoulder, to.shoulder),
                turn_time(&arms[arm], 1, from.elbow, to.elbow));
}

/* When an arm that sets off at `time` meets its target. */
static inline double arrival(int arm, int part, int workpiece, double time) {
  const Track *track = &tracks[arm][part];
  double x = track->x + workpiece * pitch + speed * time;
  if (x > track->leaves || (x < track->enters && speed == 0)) return NEVER;
  if (x >= track->enters) {
    double place = (x - track->enters) * track->intervals_a_metre;
    const float *travel = &track->travel[(int)place];
    return time + travel[0] + (place - (int)place) * (travel[1] - travel[0]);
  }
  double wait = (track->enters - x) / speed, travel = track->travel[0];
  if (wait > 2 * travel) return time + wait;
  for (int round = 0; round < 6; round++) { /* It enters at about the time that the arm could. */
    Angles met = angles_at(&arms[arm], larger(track->enters, x + speed * travel), track->y);
    travel = larger(wait, move_time(arm, track->stop, met));
  }
  return time + travel;
}

/* When an arm that is done at `time` reaches the stop of its next part. */
static inline double leg_end(int arm, int part, int workpiece, double time, int next) {
  const Track *track = &tracks[arm][part];
  if (part == idle) return time + move_time(arm, track->stop, tracks[arm][next].stop);
  if (time >= NEVER) return NEVER;
  double x = track->x + workpiece * pitch + speed * time;
  if (x > track->leaves) return NEVER;
  double place = larger((x - track->enters) * track->intervals_a_metre, 0);
  const float *before = track->angles[(int)place], *after = track->angles[(int)place + 1];
  double share = place - (int)place;
  Angles here = {before[0] + share * (after[0] - before[0]),
                 before[1] + share * (after[1] - before[1])};
  return time + move_time(arm, here, tracks[arm][next].stop);
}

/* With the workpieces that end it soonest. */
static inline double step_end(const Step *plan, int index, double start) {
  const int *part = plan[index].part, *next = plan[(index + 1) % steps].part;
  int apart = part[0] != idle && part[1] != idle ? gap : 0;
  double times[2][MOST_WORKPIECES], best = NEVER;
  for (int arm = 0; arm < 2; arm++)
    for (int m = 0; m < workpieces; m++)
      times[arm][m] = part[arm] == idle ? start : arrival(arm, part[arm], m, start + pick_time);

  if (place_together) {
    for (int a = 0; a < workpieces; a++)
      for (int b = apart ? a + apart : 0; b < workpieces; b++) {
        double done = larger(times[0][a], times[1][b]) + place_time;
        if (done < best)
          best = smaller(best, larger(leg_end(0, part[0], a, done, next[0]),
                                      leg_end(1, part[1], b, done, next[1])));
      }
    return best;
  }
  for (int arm = 0; arm < 2; arm++)
    for (int m = 0; m < workpieces; m++) {
      double done = times[arm][m] + (part[arm] == idle ? 0 : place_time);
      times[arm][m] = leg_end(arm, part[arm], m, done, next[arm]);
    }
  double best_of_a = NEVER;
  for (int m = apart; m < workpieces; m++) {
    best_of_a = smaller(best_of_a, times[0][m - apart]);
    best = smaller(best, larger(best_of_a, times[1][m]));
  }
  return best;
}

/* Writes when each step after `first` starts, and returns the makespan. */
static inline double time_from(const Step *plan, int first, double time, double *starts) {
  for (int index = first; index < steps && time < NEVER; index++)
    time = starts[index + 1] = step_end(plan, index, time);
  return time;
}

/* ---- Moves. Each changes `trial`, a copy of `held`. ---- */

static inline bool is_legal(Step step) {
  int a = step.part[0], b = step.part[1];
  return tracks[0][a].can_take && tracks[1][b].can_take && a != b &&
         !(is_shared[a] && is_shared[b]);
}

static inline Change between(int i, int j) { return (Change){i < j ? i : j, i < j ? j : i, false}; }

static inline Change exchange_parts(const Step *held, Step *trial) {
  for (;;) {
    int i = random_below(steps), j = random_below(steps);
    int *one = &trial[i].part[random_below(2)], *other = &trial[j].part[random_below(2)];
    int part = *one;
    if (part == *other) continue;
    *one = *other, *other = part;
    if (is_legal(trial[i]) && is_legal(trial[j])) return between(i, j);
    trial[i] = held[i], trial[j] = held[j];
  }
}

static inline Change exchange_steps(const Step *held, Step *trial) {
  int i, j;
  do i = random_below(steps), j = random_below(steps);
  while (i == j);
  trial[i] = held[j], trial[j] = held[i];
  return between(i, j);
}

static inline Change exchange_blocks(const Step *held, Step *trial) {
  int first = random_below(steps - 1), room = steps - 1 - first;
  int last = first + 1 + random_below(room < LONGEST_BLOCKS ? room : LONGEST_BLOCKS);
  int left = 1 + random_below(last - first), right = last + 1 - first - left;
  memcpy(&trial[first], &held[first + left], right * sizeof(Step));
  memcpy(&trial[first + right], &held[first], left * sizeof(Step));
  return (Change){first, last, true};
}

static inline void copy_change(Change change, const Step *from, Step *to) {
  size_t bytes = (change.last + 1 - change.first) * sizeof(Step);
  if (change.is_block) memcpy(&to[change.first], &from[change.first], bytes);
  else to[change.first] = from[change.first], to[change.last] = from[change.last];
}

/* How much longer the touched steps get, if each starts when it did. A step ends at the next
   one's feeders, so the step before a changed one is touched too. */
static inline double screen(Change change, const Step *trial, const double *starts) {
  int touched[LONGEST_BLOCKS + 4], count = 0;
  for (int index = change.first ? change.first - 1 : 0; index <= change.last; index++) {
    if (!change.is_block && index > change.first && index < change.last) index = change.last - 1;
    touched[count++] = index;
  }
  if (change.first == 0 && change.last != steps - 1) touched[count++] = steps - 1;
  double longer = 0;
  for (int n = 0; n < count; n++)
    longer += step_end(trial, touched[n], starts[touched[n]]) - starts[touched[n] + 1];
  return longer;
}

/* ---- The search ---- */

/* Leaves the best plan in `best`, and returns its makespan. */
static double anneal(Step *best, long moves) {
  size_t bytes = steps * sizeof(Step);
  Step *held = memcpy(malloc(bytes), best, bytes), *trial = memcpy(malloc(bytes), best, bytes);
  double *starts = calloc(steps + 1, sizeof(double)), *retimed = calloc(steps + 1, sizeof(double));
  double current = time_from(held, 0, 0, starts), shortest = current;
  double temperature = FIRST_TEMPERATURE;
  double cooling = pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, 1.0 / moves);

  for (long move = 0; move < moves; move++, temperature *= cooling) {
    double kind = random_share();
    Change change = kind < TWO_ELEMENT_SHARE                        ? exchange_parts(held, trial)
                    : kind < TWO_ELEMENT_SHARE + FOUR_ELEMENT_SHARE ? exchange_steps(held, trial)
                                                                    : exchange_blocks(held, trial);
    double allowed = -temperature * log(1 - random_share()), makespan = NEVER;
    int first = change.first ? change.first - 1 : 0;
    if (screen(change, trial, starts) < allowed + SCREEN_DOUBT * temperature)
      makespan = time_from(trial, first, starts[first], retimed);
    if (makespan - current >= allowed) {
      copy_change(change, held, trial);
      continue;
    }
    copy_change(change, trial, held);
    memcpy(&starts[first + 1], &retimed[first + 1], (steps - first) * sizeof(double));
    if ((current = makespan) < shortest) shortest = current, memcpy(best, held, bytes);
  }
  free(held), free(trial), free(starts), free(retimed);
  return shortest;
}

static double read_number(void) {
  double number;
  if (scanf("%lf", &number) != 1) fputs("the station is cut short\n", stderr), exit(2);
  return number;
}

static void fill_tables(int arm, Track *track) {
  track->intervals_a_metre = INTERVALS / (track->leaves - track->enters);
  for (int node = 0; node < INTERVALS + 2; node++) {
    double x = smaller(track->enters + node / track->intervals_a_metre, track->leaves), travel = 0;
    Angles here = angles_at(&arms[arm], x, track->y);
    track->angles[node][0] = here.shoulder, track->angles[node][1] = here.elbow;
    for (int round = 0; round < 8; round++) {
      Angles met = angles_at(&arms[arm], smaller(x + speed * travel, track->leaves), track->y);
      travel = move_time(arm, track->stop, met);
    }
    track->travel[node] = travel;
  }
}

/* Returns the plan to start from. */
static Step *read_station(void) {
  int *counts[] = {&idle, &steps, &workpieces, &gap, &place_together};
  double *sizes[] = {&pitch, &speed, &pick_time, &place_time};
  for (int n = 0; n < 5; n++) *counts[n] = read_number();
  for (int n = 0; n < 4; n++) *sizes[n] = read_number();
  is_shared = calloc(idle + 1, sizeof(int));
  for (int part = 0; part <= idle; part++) is_shared[part] = read_number();
  for (int arm = 0; arm < 2; arm++) {
    Arm *own = &arms[arm];
    double *body[] = {&own->x, &own->y, &own->upper, &own->fore, &own->elbow_sign, &own->heading,
                      &own->acceleration[0], &own->acceleration[1],
                      &own->top_speed[0], &own->top_speed[1]};
    for (int n = 0; n < 10; n++) *body[n] = read_number();
    tracks[arm] = calloc(idle + 1, sizeof(Track));
    for (int part = 0; part <= idle; part++) {
      Track *track = &tracks[arm][part];
      double *fields[] = {&track->x, &track->y, &track->enters, &track->leaves,
                          &track->stop.shoulder, &track->stop.elbow};
      track->can_take = read_number();
      for (int n = 0; n < 6; n++) *fields[n] = read_number();
      if (track->can_take && part != idle) fill_tables(arm, track);
    }
  }
  Step *plan = malloc(steps * sizeof(Step));
  for (int slot = 0; slot < 2 * steps; slot++) plan[slot / 2].part[slot % 2] = read_number();
  return plan;
}

int main(int count, char **arguments) {
  if (count != 3) return fputs("usage: yardstick MOVES SEED < STATION\n", stderr), 2;
  random_state = atol(arguments[2]);
  Step *plan = read_station();
  clock_t began = clock();
  double makespan = anneal(plan, atof(arguments[1]));
  printf("%.9f %.4f", makespan, (double)(clock() - began) / CLOCKS_PER_SEC);
  for (int index = 0; index < steps; index++)
    printf(" %d %d", plan[index].part[0], plan[index].part[1]);
  puts("");
}
