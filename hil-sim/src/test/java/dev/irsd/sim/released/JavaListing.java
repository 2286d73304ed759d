package dev.irsd.sim.released;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Lists public and protected classes and members. A member counts wherever it is inherited from.
 */
final class JavaListing {
  private final Listing listing;
  private final Class<?> type;

  private JavaListing(Listing listing, Class<?> type) {
    this.listing = listing;
    this.type = type;
  }

  static Listing of(Collection<Class<?>> types) {
    Listing listing = new Listing();
    types.stream()
        .filter(JavaListing::isOffered)
        .forEach(type -> new JavaListing(listing, type).describe());
    return listing;
  }

  private static boolean isOffered(Class<?> type) {
    return isVisible(type.getModifiers())
        && !type.getName().contains(".internal.")
        && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
  }

  private void describe() {
    offer(access(type.getModifiers()) + kind() + variables(type.getTypeParameters()));
    if (isExtensible()) {
      offer("can be extended");
    }
    if (!Modifier.isAbstract(type.getModifiers()) && hasVisibleConstructor()) {
      offer("can be instantiated");
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor.getModifiers())) {
        offer(access(constructor.getModifiers()) + "new" + signature(constructor));
      }
    }
    List<Class<?>> lineage = lineage(type).distinct().toList();
    lineage.forEach(this::describeSupertypes);
    lineage.stream()
        .filter(JavaListing::isOurs)
        .flatMap(owner -> Stream.of(owner.getDeclaredFields()))
        .filter(field -> isVisible(field.getModifiers()))
        .forEach(this::describeField);
    methods(lineage).forEach(this::describeMethod);
  }

  private void describeSupertypes(Class<?> owner) {
    if (!isOurs(owner)) {
      return;
    }
    Stream.concat(
            Stream.ofNullable(owner.getGenericSuperclass()),
            Stream.of(owner.getGenericInterfaces()))
        .filter(parent -> isOffered(raw(parent)))
        .filter(parent -> !Set.of(Object.class, Record.class, Enum.class).contains(raw(parent)))
        .forEach(parent -> offer("is a " + name(parent)));
  }

  @SuppressWarnings("EnumOrdinal") // Callers can see the order, so it is held too.
  private void describeField(Field field) {
    int modifiers = field.getModifiers();
    if (field.isEnumConstant()) {
      offer("constant " + field.getName() + " = " + ((Enum<?>) valueOf(field)).ordinal());
      return;
    }
    offer(
        access(modifiers)
            + scope(modifiers)
            + name(field.getGenericType())
            + " "
            + field.getName());
    if (!Modifier.isFinal(modifiers)) {
      offer("can assign " + field.getName());
    } else if (Modifier.isStatic(modifiers)
        && (field.getType().isPrimitive() || field.getType() == String.class)) {
      offer("constant " + field.getName() + " = " + valueOf(field).toString().replace("\n", "\\n"));
    }
  }

  private void describeMethod(Method method) {
    int modifiers = method.getModifiers();
    if (isExtensible() && Modifier.isAbstract(modifiers)) {
      listing.requires(type.getName(), "implementing " + erased(method));
    }
    if (!isVisible(modifiers) || !isOurs(method.getDeclaringClass())) {
      return;
    }
    offer(
        access(modifiers)
            + scope(modifiers)
            + name(method.getGenericReturnType())
            + " "
            + method.getName()
            + signature(method));
    if (isExtensible()
        && !type.isInterface()
        && !Modifier.isFinal(modifiers)
        && !Modifier.isStatic(modifiers)) {
      offer("can override " + erased(method));
    }
  }

  /** The nearest declaration of each method, except those that every object has. */
  private Collection<Method> methods(List<Class<?>> lineage) {
    Map<String, Method> nearest = new HashMap<>();
    Stream<Method> notPublic =
        lineage.stream()
            .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
            .filter(method -> !Modifier.isPublic(method.getModifiers()));
    Stream.concat(Stream.of(type.getMethods()), notPublic)
        .map(JavaListing::behindVisibilityBridge)
        .filter(method -> !method.isSynthetic())
        .forEach(method -> nearest.merge(erased(method), method, JavaListing::narrower));
    Stream.of(Object.class.getMethods()).forEach(method -> nearest.remove(erased(method)));
    return nearest.values();
  }

  /** The compiler repeats, as a bridge, each public method of a parent that is not public. */
  private static Method behindVisibilityBridge(Method method) {
    if (!method.isBridge()) {
      return method;
    }
    return lineage(method.getDeclaringClass())
        .filter(owner -> !owner.isInterface() && !Modifier.isPublic(owner.getModifiers()))
        .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
        .filter(other -> !other.isSynthetic() && erased(other).equals(erased(method)))
        .findFirst()
        .orElse(method);
  }

  private static Method narrower(Method first, Method second) {
    return second.getReturnType().isAssignableFrom(first.getReturnType()) ? first : second;
  }

  private void offer(String fact) {
    listing.offers(type.getName(), fact);
  }

  private String kind() {
    if (type.isInterface()) {
      return "interface";
    }
    return type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
  }

  private boolean isExtensible() {
    return !type.isSealed()
        && !Modifier.isFinal(type.getModifiers())
        && (type.isInterface() || hasVisibleConstructor());
  }

  private boolean hasVisibleConstructor() {
    return Stream.of(type.getDeclaredConstructors()).anyMatch(c -> isVisible(c.getModifiers()));
  }

  private static Stream<Class<?>> lineage(Class<?> type) {
    Stream<Class<?>> parents =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
    return Stream.concat(Stream.of(type), parents.flatMap(JavaListing::lineage));
  }

  private static String signature(Executable member) {
    String checked =
        Stream.of(member.getExceptionTypes())
            .filter(fault -> !RuntimeException.class.isAssignableFrom(fault))
            .map(JavaListing::name)
            .sorted()
            .collect(joining(", "));
    return variables(member.getTypeParameters())
        + "("
        + names(member.getGenericParameterTypes())
        + (member.isVarArgs() ? "...)" : ")")
        + (checked.isEmpty() ? "" : " throws " + checked);
  }

  private static String erased(Method method) {
    return method.getName() + "(" + names(method.getParameterTypes()) + ")";
  }

  private static String variables(TypeVariable<?>[] variables) {
    return Stream.of(variables)
        .map(variable -> "<" + variable.getName() + " extends " + names(variable.getBounds()) + ">")
        .collect(joining());
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(JavaListing::name).collect(joining(", "));
  }

  private static String name(Type type) {
    return type.getTypeName().replaceAll("\\bjava\\.(lang|util)\\.(?=[A-Z])", "");
  }

  private static Class<?> raw(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  private static Object valueOf(Field field) {
    try {
      field.setAccessible(true);
      return field.get(null);
    } catch (IllegalAccessException fault) {
      throw new LinkageError(field.toString(), fault);
    }
  }

  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("dev.irsd.");
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static String access(int modifiers) {
    return Modifier.isPublic(modifiers) ? "public " : "protected ";
  }

  private static String scope(int modifiers) {
    return Modifier.isStatic(modifiers) ? "static " : "";
  }
}
