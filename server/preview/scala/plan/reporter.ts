/** The Scala code that prints values and tells the previewer of them. It uses only what Scala 2.11 to 3 share. */

/** A value, as one line of the program's output gives it. */
export interface Shown {
  readonly text: string;
  readonly length?: number;
  /** The first elements of a sequence. */
  readonly cells?: readonly string[];
  /** A digest of the whole value, absent if some part of it cannot be seen. */
  readonly digest?: string;
  readonly json?: unknown;
}

export type Event =
  | { readonly event: 'start'; readonly run: 'original' | 'rewritten' }
  | ({ readonly event: 'input' | 'stage'; readonly id: number } & Shown)
  | ({ readonly event: 'value' } & Shown)
  | { readonly event: 'thrown' | 'memory'; readonly text: string };

/** Each event is a line of JSON after `mark`, which tells it from what the user's code prints. */
export const reporterFor = (mark: string): string => String.raw`
object UnchainReport {
  private val out = System.out
  private val Slash = 92.toChar.toString

  private def quote(text: String, mark: Char, isPlain: Char => Boolean): String =
    text.toList.map { c =>
      if (c == mark || c == 92) Slash + c
      else if (c == 10) Slash + "n"
      else if (c >= 32 && isPlain(c)) c.toString
      else Slash + "u%04x".format(c.toInt)
    }.mkString(mark.toString, "", mark.toString)

  private def string(text: String): String = quote(text, '"', _ < 127)

  private def send(event: String, fields: List[(String, String)]): Unit = {
    val all = ("event", string(event)) :: fields
    out.println(all.map(field => string(field._1) + ":" + field._2).mkString("${mark}{", ",", "}"))
    out.flush()
  }

  /** To look at one of these would run the user's code early, or use it up. */
  private def isLazy(value: Any): Boolean =
    value.isInstanceOf[Iterator[_]] ||
      "^scala[.].*(View|Stream|LazyList|WithFilter)".r.findFirstIn(value.getClass.getName).isDefined

  private def elementsOf(value: Any): Option[scala.collection.Iterable[Any]] = value match {
    case null => None
    case _ if isLazy(value) => None
    case array: Array[_] => Some(array.toList)
    case all: scala.collection.Iterable[_] => Some(all)
    case _ => None
  }

  private def kindOf(value: Any): String = value match {
    case _: Array[_] => "Array"
    case _: Range => "Range"
    case _: List[_] => "List"
    case _: scala.collection.Map[_, _] => "Map"
    case _: scala.collection.Set[_] => "Set"
    case _ => value.getClass.getName.split('.').last.takeWhile(_.isLetter)
  }

  private class Printer(width: Int, private var budget: Int) {
    var isWhole = true

    private def hidden(text: String): String = { isWhole = false; text }

    def listing(kind: String, all: Iterator[Any], size: Option[Int], each: Any => String): String = {
      val parts = scala.collection.mutable.ListBuffer.empty[String]
      while (parts.size < width && budget > 0 && all.hasNext) parts += each(all.next())
      if (all.hasNext) parts += hidden(8230.toChar.toString + size.fold("")(n => " " + (n - parts.size) + " more"))
      parts.mkString(kind + "(", ", ", ")")
    }

    def print(value: Any, depth: Int): String = {
      budget -= 1
      val part = (each: Any) => print(each, depth + 1)
      val entry = (each: Any) => each.asInstanceOf[Product].productIterator.map(part).mkString(" -> ")
      value match {
        case null => "null"
        case _ if depth > 20 => hidden(8230.toChar.toString)
        case text: String if text.length > width * 20 =>
          hidden(part(text.take(width * 20)) + 8230.toChar + " " + (text.length - width * 20) + " more")
        case text: String => quote(text, '"', _ => true)
        case char: Char => quote(char.toString, 39.toChar, _ => true)
        case long: Long => long.toString + "L"
        case float: Float => float.toString + "f"
        case _ if isLazy(value) => hidden("<lazy>")
        case map: scala.collection.Map[_, _] => listing("Map", map.iterator, Some(map.size), entry)
        case _ if elementsOf(value).isDefined =>
          val all = elementsOf(value).get
          listing(kindOf(value), all.iterator, Some(all.size), part)
        case product: Product if product.productArity > 0 =>
          val isTuple = value.getClass.getName.startsWith("scala.Tuple")
          product.productIterator.map(part).mkString((if (isTuple) "" else product.productPrefix) + "(", ", ", ")")
        case _ =>
          val text = value.toString
          val isOpaque = text.startsWith("<function") || text.endsWith("@" + Integer.toHexString(value.hashCode))
          if (isOpaque) hidden(if (value.isInstanceOf[Function1[_, _]]) "<function>" else "<object>") else text
      }
    }
  }

  private def jsonOf(value: Any): Option[String] = value match {
    case text: String => Some(string(text))
    case _: Int | _: Short | _: Byte | _: Boolean => Some(value.toString)
    case long: Long if long > -(1L << 53) && long < (1L << 53) => Some(long.toString)
    case double: Double if !double.isNaN && !double.isInfinity => Some(double.toString)
    case _: scala.collection.Seq[_] | _: Array[_] =>
      val parts = elementsOf(value).map(_.iterator.map(jsonOf).toList)
      parts.filter(_.forall(_.isDefined)).map(_.map(_.get).mkString("[", ",", "]"))
    case _ => None
  }

  private def describe(value: Any, print: Printer => String): List[(String, String)] =
    ("text", string(print(new Printer(100, 2000)))) :: elementsOf(value).toList.flatMap { all =>
      val cells = all.iterator.take(60).map(each => string(new Printer(5, 20).print(each, 0)))
      List(("length", all.size.toString), ("cells", cells.mkString("[", ",", "]")))
    }

  def input(value: Any, id: Int): Unit = send("input", ("id", id.toString) :: describe(value, _.print(value, 0)))

  def stage[T](value: T, id: Int): T = {
    send("stage", ("id", id.toString) :: describe(value, _.print(value, 0)))
    value
  }

  /** Nothing comes after the result, so a lazy one can be read. */
  private def result(value: Any): Unit = {
    val read: Option[List[Any]] = value match {
      case all: Iterator[_] => Some(all.take(101).toList)
      case all: scala.collection.Iterable[_] if isLazy(all) => Some(all.iterator.take(101).toList)
      case _ => None
    }
    val print = (printer: Printer) => read.fold(printer.print(value, 0)) { first =>
      val kind = if (value.isInstanceOf[Iterator[_]]) "Iterator" else kindOf(value)
      printer.listing(kind, first.iterator, None, printer.print(_, 1))
    }
    val printer = new Printer(100000, 100000)
    val bytes = java.security.MessageDigest.getInstance("SHA-256").digest(print(printer).getBytes("UTF-8"))
    val whole =
      if (!printer.isWhole || read.exists(_.size > 100)) Nil
      else ("digest", string(BigInt(bytes).toString(36))) :: jsonOf(value).toList.map(json => ("json", json))
    send("value", describe(value, print) ::: whole)
  }

  def run(name: String, code: () => Any): Unit = {
    def fail(error: Throwable): Unit = error match {
      case _: ExceptionInInitializerError if error.getCause != null => fail(error.getCause)
      case _: OutOfMemoryError => send("memory", List(("text", string(error.toString))))
      case _ => send("thrown", List(("text", string(error.toString.take(2000)))))
    }
    send("start", List(("run", string(name))))
    try result(code()) catch { case error: Throwable => fail(error) }
  }

  /** The previewer holds the standard input open, so the program ends with it even if that is killed. */
  def endWithPreviewer(): Unit = {
    val in = System.in
    System.setIn(new java.io.ByteArrayInputStream(new Array[Byte](0)))
    new Thread(new Runnable {
      def run(): Unit = { while (in.read() >= 0) {}; Runtime.getRuntime.halt(1) }
    }).start()
  }
}`;
