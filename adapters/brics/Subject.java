import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import dk.brics.automaton.SpecialOperations;
import dk.brics.automaton.State;
import dk.brics.automaton.StatePair;
import dk.brics.automaton.Transition;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** dk.brics.automaton as a subject. An instance answers one request. */
public final class Subject {
  private interface Operation {
    Object apply(Subject subject, Automaton a, Automaton b, JsonObject step);
  }

  private static final Map<String, Operation> OPERATIONS = new HashMap<>();

  static {
    OPERATIONS.put("union", (s, a, b, step) -> a.union(b));
    OPERATIONS.put("intersection", (s, a, b, step) -> a.intersection(b));
    OPERATIONS.put("difference", (s, a, b, step) -> a.minus(b));
    OPERATIONS.put("concat", (s, a, b, step) -> a.concatenate(b));
    OPERATIONS.put("shuffle", (s, a, b, step) -> a.shuffle(b));
    OPERATIONS.put("star", (s, a, b, step) -> a.repeat());
    OPERATIONS.put("plus", (s, a, b, step) -> a.repeat(1));
    OPERATIONS.put("optional", (s, a, b, step) -> a.optional());
    OPERATIONS.put("power", (s, a, b, step) -> a.repeat(step.get("n").getAsInt(), step.get("n").getAsInt()));
    OPERATIONS.put("reverse", (s, a, b, step) -> onCopy(a, SpecialOperations::reverse));
    OPERATIONS.put("determinize", (s, a, b, step) -> onCopy(a, Automaton::determinize));
    OPERATIONS.put("minimize", (s, a, b, step) -> onCopy(a, copy -> copy.minimize()));
    OPERATIONS.put("trim", (s, a, b, step) -> onCopy(a, Automaton::removeDeadTransitions));
    // The library's alphabet is all of UTF-16, and the protocol's complement is within the operand's.
    OPERATIONS.put("complement", (s, a, b, step) -> a.complement().intersection(s.allWords(step)));
    OPERATIONS.put("from_regex", (s, a, b, step) -> s.fromRegex(step.get("regex").getAsString()));
    OPERATIONS.put("from_words",
        (s, a, b, step)
            -> Automaton.makeStringUnion(step.getAsJsonArray("words")
                                             .asList()
                                             .stream()
                                             .map(word -> s.text(word.getAsJsonArray()))
                                             .toArray(String[] ::new)));
    OPERATIONS.put("accepts", (s, a, b, step) -> answer(a.run(s.text(step.getAsJsonArray("word")))));
    OPERATIONS.put("is_empty", (s, a, b, step) -> answer(a.isEmpty()));
    OPERATIONS.put("is_finite", (s, a, b, step) -> answer(a.isFinite()));
    OPERATIONS.put("equivalent", (s, a, b, step) -> answer(a.equals(b)));
    OPERATIONS.put("included", (s, a, b, step) -> answer(a.subsetOf(b)));
    OPERATIONS.put("shortest_word",
        (s, a, b, step) -> Collections.singletonMap("word", s.word(a.getShortestExample(true))));
    OPERATIONS.put("count_words",
        (s, a, b,
            step) -> Map.of("count", String.valueOf(a.getStrings(step.get("length").getAsInt()).size())));
  }

  /** Symbol i is the character 'a' + i. Neighbours, so that the library joins them into ranges. */
  private final List<String> symbols = new ArrayList<>();

  private Subject() {}

  private static Automaton onCopy(Automaton operand, Consumer<Automaton> inPlace) {
    Automaton copy = operand.clone();
    inPlace.accept(copy);
    return copy;
  }

  private static Map<String, Boolean> answer(boolean value) {
    return Map.of("answer", value);
  }

  private char character(JsonElement symbol) {
    if (!symbols.contains(symbol.getAsString())) {
      symbols.add(symbol.getAsString());
    }
    return (char) ('a' + symbols.indexOf(symbol.getAsString()));
  }

  private String symbol(int character) {
    int position = character - 'a';
    return position >= 0 && position < symbols.size() ? symbols.get(position)
                                                      : String.format("U+%04X", character);
  }

  private String text(JsonArray word) {
    StringBuilder text = new StringBuilder();
    word.forEach(symbol -> text.append(character(symbol)));
    return text.toString();
  }

  private List<String> word(String text) {
    return text == null ? null : text.chars().mapToObj(this::symbol).toList();
  }

  /** The library's syntax has the protocol's operators, so only the symbols are translated. */
  private Automaton fromRegex(String regex) {
    StringBuilder text = new StringBuilder();
    for (String sign : regex.split("")) {
      text.append("|*+?()".contains(sign) ? sign : "\\" + character(new JsonPrimitive(sign)));
    }
    return new RegExp(text.toString(), RegExp.NONE).toAutomaton();
  }

  private Automaton allWords(JsonObject step) {
    return Automaton.makeCharSet(text(step.getAsJsonArray("alphabet"))).repeat();
  }

  private Automaton importAutomaton(JsonObject input) {
    State[] states = new State[input.get("states").getAsInt()];
    Arrays.setAll(states, number -> new State());
    input.getAsJsonArray("final").forEach(state -> states[state.getAsInt()].setAccept(true));
    Set<StatePair> epsilons = new LinkedHashSet<>();
    for (JsonElement element : input.getAsJsonArray("transitions")) {
      JsonArray edge = element.getAsJsonArray();
      State source = states[edge.get(0).getAsInt()];
      State target = states[edge.get(2).getAsInt()];
      if (edge.get(1).isJsonNull()) {
        epsilons.add(new StatePair(source, target));
      } else {
        source.addTransition(new Transition(character(edge.get(1)), target));
      }
    }
    Automaton automaton = new Automaton();
    automaton.setInitialState(states[input.getAsJsonArray("initial").get(0).getAsInt()]);
    automaton.addEpsilons(epsilons);
    // The class's documentation asks for these two after states were edited by hand.
    automaton.setDeterministic(false);
    automaton.restoreInvariant();
    return automaton;
  }

  private Map<String, Object> exportAutomaton(Automaton automaton) {
    // State's order is that of creation. The set's own order would differ from run to run.
    List<State> states = automaton.getStates().stream().sorted().toList();
    Map<State, Integer> numbers = new HashMap<>();
    states.forEach(state -> numbers.put(state, numbers.size()));
    List<List<Object>> edges = new ArrayList<>();
    for (State state : states) {
      for (Transition edge : state.getTransitions()) {
        for (int character = edge.getMin(); character <= edge.getMax(); character++) {
          edges.add(List.of(numbers.get(state), symbol(character), numbers.get(edge.getDest())));
        }
      }
    }
    return Map.of("states", states.size(), "initial", List.of(numbers.get(automaton.getInitialState())),
        "final", states.stream().filter(State::isAccept).map(numbers::get).toList(), "transitions", edges);
  }

  private Map<String, Object> reply(JsonObject request) {
    if (request.has("protocol")) {
      return Map.of("protocol", 1, "name", "dk.brics", "needs", List.of("single_initial"), "ops",
          OPERATIONS.keySet().stream().collect(Collectors.toMap(name -> name, name -> Map.of())));
    }
    List<Object> values = new ArrayList<>();
    request.getAsJsonArray("inputs").forEach(input -> values.add(importAutomaton(input.getAsJsonObject())));
    for (JsonElement element : request.getAsJsonArray("steps")) {
      JsonObject step = element.getAsJsonObject();
      JsonArray args = step.getAsJsonArray("args");
      Automaton left = args.isEmpty() ? null : (Automaton) values.get(args.get(0).getAsInt());
      Automaton right = args.isEmpty() ? null : (Automaton) values.get(args.get(args.size() - 1).getAsInt());
      values.add(OPERATIONS.get(step.get("op").getAsString()).apply(this, left, right, step));
    }
    values.replaceAll(value -> value instanceof Automaton automaton ? exportAutomaton(automaton) : value);
    return Map.of("id", request.get("id"), "values", values);
  }

  /** Answers each line of standard input with one line. */
  public static void main(String[] arguments) throws IOException {
    Gson gson = new GsonBuilder().serializeNulls().create();
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      Object reply;
      try {
        reply = new Subject().reply(JsonParser.parseString(line).getAsJsonObject());
      } catch (RuntimeException | StackOverflowError error) {
        error.printStackTrace();
        reply = Map.of("error", error.toString());
      }
      out.println(gson.toJson(reply));
    }
  }
}
