//! Every word of the console, and what it does. The operations, units and modes, with their other
//! names, come from the model's tables.

use super::line::NEXT_WORD;
use super::protocol::number_bytes;
use super::*;
use dekatron_model::any;

/// A word's names.
pub struct Word {
    /// Those that `help` lists.
    pub listed: Vec<&'static str>,
    pub hidden: Vec<&'static str>,
    pub is_binary: bool,
}

/// Words that share a routine. If there are several, it finds the word's place among them in A.
/// The word's header is in `U`. It never runs off its end.
pub struct Family {
    pub words: Vec<Word>,
    pub run: Box<dyn Fn(&mut Assembler)>,
}

impl Word {
    fn new(listed: &[&'static str], hidden: &[&'static str]) -> Self {
        Self {
            listed: listed.to_vec(),
            hidden: hidden.to_vec(),
            is_binary: false,
        }
    }
}

impl Family {
    fn new(words: impl IntoIterator<Item = Word>, run: impl Fn(&mut Assembler) + 'static) -> Self {
        let (words, run) = (words.into_iter().collect(), Box::new(run));
        Self { words, run }
    }

    /// Spaces part the words in `names`, and bars the names of one word.
    fn named(names: &'static str, run: fn(&mut Assembler)) -> Self {
        let word = |names: &'static str| Word::new(&Vec::from_iter(names.split('|')), &[]);
        Self::new(names.split(' ').map(word), run)
    }
}

/// What an operation is called on a calculator's key, if it has a sign.
pub fn sign(op: Op) -> &'static [&'static str] {
    match op {
        Op::Add => &["+"],
        Op::Sub => &["-"],
        Op::Mul => &["*"],
        Op::Div => &["/"],
        Op::Pow => &["^"],
        Op::Factorial => &["!"],
        _ => &[],
    }
}

/// In the order of the table, and so of `help`.
pub fn families(further: &[Op]) -> Vec<Family> {
    let units = (Unit::ALL.iter()).map(|unit| Word::new(&[unit.name()], unit.aliases()));
    let modes = (Mode::ALL.iter()).map(|mode| Word::new(&[mode.name()], mode.aliases()));
    let word = |&op: &Op| Word {
        is_binary: op.arity() == 2,
        ..Word::new(&[sign(op), &[op.name()]].concat(), op.aliases())
    };
    let (base, others): (Vec<Op>, Vec<Op>) = Op::ALL.iter().partition(|op| op.is_base());
    let lacking = others.iter().filter(|op| !further.contains(op));
    let lacking = lacking.map(|op| Word::new(&[], &[&[op.name()], op.aliases()].concat()));
    let codes = Vec::from_iter(further.iter().flat_map(|&op| {
        let (opcode, unit) = any::Op::from(op).ports(Unit::Rad);
        [unit << 4, opcode]
    }));
    let mut families = vec![
        Family::named("dup over", copy_to_top),
        Family::named("swap rot", move_to_top),
        Family::named("drop", |a| a.call(stack::POP).jump(NEXT_WORD)),
        Family::named("clear", |a| a.set(TOP, STACK).jump(NEXT_WORD)),
        Family::named("stack", show_stack),
        Family::named("lastx", |a| a.load(LAST_X).jump(stack::PUSH)),
        Family::named("sto", store),
        Family::named("rcl", |a| a.call(MEMORY).jump(stack::PUSH)),
        Family::named("all fix sci eng", set_display),
        Family::named("help", help),
        Family::named("pi e inf -inf nan", constant),
        Family::named("chs|neg", change_sign),
        Family::named("inv|1/x", reciprocal),
        Family::named("sq", square),
        Family::named("%", percent),
        Family::named("ip", whole_part),
        Family::named("fp", fractional_part),
        Family::new([Word::new(&[], &["log", "lg"])], |a| {
            a.refuse("write ln or log10, not ");
        }),
        Family::new(units, set_unit),
        Family::new(modes, set_mode),
        Family::new(lacking, |a| a.refuse("not in this build: ")),
        Family::new(base.iter().map(word), operate),
        Family::new(further.iter().map(word), move |a| {
            let table = a.constant(&codes);
            a.store(T)
                .add(T)
                .add(table)
                .store(FROM)
                .call(cells::READ_PAIR)
                .jump(OPERATE);
        }),
    ];
    families.retain(|family| !family.words.is_empty());
    families
}

/// Pops the top number into `LAST_X`, and points `FROM` and `U` there. It stays at `TOP` too.
const TAKE: Label = Label::Named("take");
/// Runs the operation whose opcode is in A. Where four share that, the top digit of A tells which.
const OPERATE: Label = Label::Named("operate");
/// Pushes the result of the opcode in A on the cells at `FROM` and `U`, and goes on to the next word.
const APPLY: Label = Label::Named("apply");
/// [`request::OFFER`], but a rehearsal only pushes instead.
const OFFER: Label = Label::Named("offer or push");
/// Reads the next word as a memory's number, and gives that memory's address.
const MEMORY: Label = Label::Named("memory");
/// Gives the next word as a number below A, or refuses the line with the message at `TO`.
const ARGUMENT: Label = Label::Named("argument");

/// The routines that several words use.
pub fn assemble(a: &mut Assembler, further: &[Op]) {
    a.place(APPLY).call(OFFER);
    if further.is_empty() {
        a.load(SETTINGS);
    } else {
        let chosen = a.label();
        a.load(SETTINGS).store(T);
        a.load(V)
            .and(0xFF)
            .compare(any::ports::SHARED.start)
            .branch(Below, chosen);
        a.rotate(V).rotate(V).and(UNIT_BITS).store(T);
        a.load(SETTINGS).and(MODE_BITS).add(T).store(T);
        a.place(chosen).load(T);
    }
    a.output(Output::Chain).call(request::COMPUTE);
    a.call(request::RAISE).jump(stack::PUSH_ENTRY);

    a.place(OFFER).store(V).in_rehearsal(stack::PUSH_ENTRY);
    a.load(V).jump(request::OFFER);

    a.place(TAKE).call(stack::POP).store(FROM);
    a.set(U, LAST_X).call(cells::COPY_CELL).set(FROM, U).ret();

    argument(a.place(MEMORY), MEMORY_COUNT);
    a.call(parse::TIMES_TEN).add(MEMORIES).ret();

    a.place(ARGUMENT).store(U);
    a.call(line::SKIP_SPACES).when(NotZero, |a| {
        a.call(line::SKIP_WORD).call(parse::WHOLE);
        a.when(NotBelow, |a| a.compare(U).when(Below, Assembler::ret));
    });
    a.load(TO).jump(line::REFUSE);
}

fn argument(a: &mut Assembler, choices: i32) {
    a.string(format!("needs 0 to {}: ", choices - 1)).store(TO);
    a.load(choices).call(ARGUMENT);
}

/// The opcode waits in `V`, which the stack's routines keep.
fn operate(a: &mut Assembler) {
    a.place(OPERATE).store(V).load(U).and(words::BINARY);
    a.when(NotZero, |a| {
        a.call(TAKE).call(stack::POP).store(FROM);
        a.load(V).jump(APPLY);
    });
    a.call(TAKE).load(V).jump(APPLY);
}

fn square(a: &mut Assembler) {
    a.call(TAKE).load(Op::Mul.code()).jump(APPLY);
}

fn reciprocal(a: &mut Assembler) {
    let one = a.cell(Decimal::ONE);
    a.call(TAKE).set(FROM, one).load(Op::Div.code()).jump(APPLY);
}

fn fractional_part(a: &mut Assembler) {
    let one = a.cell(Decimal::ONE);
    a.call(TAKE).set(U, one).load(Op::Fmod.code()).jump(APPLY);
}

/// Rounds to no places, toward zero. That is the exact whole part, so no flag is raised.
fn whole_part(a: &mut Assembler) {
    let zero = a.cell(Decimal::ZERO);
    a.call(TAKE).set(U, zero).load(Op::Round.code()).call(OFFER);
    a.load(Mode::TowardZero.code()).output(Output::Chain);
    a.call(request::COMPUTE).jump(stack::PUSH_ENTRY);
}

/// The top number is still at `TOP`, and the one under it stays.
fn percent(a: &mut Assembler) {
    a.call(TAKE).call(stack::PEEK).call(cells::FETCH);
    request::percent(a.in_rehearsal(stack::PUSH_ENTRY).set(U, TOP), APPLY);
}

/// NaN has no sign.
fn change_sign(a: &mut Assembler) {
    a.call(stack::PEEK).store(FROM).store(TO);
    a.in_rehearsal(NEXT_WORD).read(FROM);
    a.compare(head(Class::Nan, false) >> 8);
    a.branch(NotBelow, NEXT_WORD);
    a.xor(head(Class::Finite, true) >> 8);
    a.write(TO).jump(NEXT_WORD);
}

/// Pi and e are rounded to the nearest.
fn constant(a: &mut Assembler) {
    let numbers = [
        cells::pi(),
        cells::e(),
        Decimal::INFINITY,
        -Decimal::INFINITY,
        Decimal::NAN,
    ];
    let table = a.constant(&numbers.map(number_bytes).concat());
    a.call(parse::TIMES_TEN).add(table).jump(stack::PUSH);
}

/// Gives the address of the number that lies A places under the one at `depth`; the top is at 1.
fn under(a: &mut Assembler, depth: i32) -> &mut Assembler {
    const _: () = assert!(CELL == 10);
    a.add(depth).call(parse::TIMES_TEN).call(stack::REACH)
}

fn copy_to_top(a: &mut Assembler) {
    under(a, 1).jump(stack::PUSH);
}

fn move_to_top(a: &mut Assembler) {
    under(a, 2).call(cells::FETCH);
    a.call(stack::CLOSE_GAP).jump(stack::PUSH_ENTRY);
}

fn store(a: &mut Assembler) {
    a.call(MEMORY).store(U).call(stack::PEEK).store(FROM);
    a.load(U).call(cells::COPY_CELL).jump(NEXT_WORD);
}

/// As a line's last word it leaves out the top, which the end of every line prints.
/// The line can no longer fail, so `KEPT_TOP` is free until its end; here it steps over the numbers.
fn show_stack(a: &mut Assembler) {
    a.in_rehearsal(NEXT_WORD).set(KEPT_TOP, STACK);
    let number = a.here();
    a.load(KEPT_TOP).compare(TOP).branch(Zero, NEXT_WORD);
    a.add(CELL).store(KEPT_TOP).compare(TOP).when(Zero, |a| {
        a.call(line::SKIP_SPACES).branch(Zero, NEXT_WORD);
    });
    a.load(KEPT_TOP).sub(CELL).call(print::NUMBER);
    a.call(editor::LINE_BREAK).jump(number);
}

fn help(a: &mut Assembler) {
    a.in_rehearsal(NEXT_WORD);
    a.print(
        "This is RPN: numbers first, then the operation. 3 4 + 2 * gives 14.\r\n\
         floor, ceil and trunc set a mode, which stays: floor 0 round half-even\r\n\
         A number follows sto, rcl, fix, sci and eng: fix 2. The words are:",
    );
    words::list(a);
    a.call(editor::LINE_BREAK).jump(NEXT_WORD);
}

fn set_display(a: &mut Assembler) {
    a.store(V).rotate(V).when(NotZero, |a| {
        argument(a, print::FIX);
    });
    a.add(V).store(T).in_rehearsal(NEXT_WORD);
    a.set(DISPLAY, T).jump(NEXT_WORD);
}

fn set_unit(a: &mut Assembler) {
    change_settings(a.store(T).rotate(T), MODE_BITS);
}

fn set_mode(a: &mut Assembler) {
    change_settings(a.store(T), UNIT_BITS);
}

/// Puts `T` in place of the bits that are not `kept`.
fn change_settings(a: &mut Assembler, kept: u8) {
    a.in_rehearsal(NEXT_WORD).load(SETTINGS).and(kept);
    a.add(T).store(SETTINGS).jump(NEXT_WORD);
}
