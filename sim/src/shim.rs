//! What the released modules are made of. These macros take `Request`, `Answer` and `Backend` from the
//! module that they are used in.

/// Lets back ends of [`any`](crate::any) take the module's requests.
macro_rules! serves {
    ($($backend:ty),+) => {
        fn narrowed(answer: Result<any::Answer, Error>) -> Result<Answer, Error> {
            let any::Answer { outcome, cycles } = answer?;
            Ok(Answer::new(outcome.try_into().map_err(crate::ports::unfit)?, cycles))
        }

        $(impl Backend for $backend {
            fn evaluate(&mut self, request: &Request) -> Result<Answer, Error> {
                narrowed(any::Backend::evaluate(self, &(*request).into()))
            }

            fn evaluate_all(&mut self, requests: &[Request]) -> Vec<Result<Answer, Error>> {
                let requests = Vec::from_iter(requests.iter().map(|&request| request.into()));
                Vec::from_iter(any::Backend::evaluate_all(self, &requests).into_iter().map(narrowed))
            }
        })+
    };
}

/// The released constructors of a simulator: `$plain` is the body of `built`, and `$traced` that of
/// `built_with_vcd`.
macro_rules! constructors {
    ($backend:ident -> $made:ty, |$build:ident| $plain:expr, |$path:ident| $traced:expr) => {
        impl $backend {
            /// Simulates the standard size, with every operation.
            pub fn new() -> $made {
                Self::sized(Size::Standard)
            }

            /// Simulates this size.
            pub fn sized(size: Size) -> $made {
                Self::built(Build::new(size).with_all())
            }

            /// Simulates this size, with these operations.
            pub fn built($build: Build) -> $made {
                $plain
            }

            /// As [`new`](Self::new), and writes every signal of every cycle to a VCD file.
            pub fn with_vcd(path: &Path) -> Result<Self, Error> {
                Self::sized_with_vcd(Size::Standard, path)
            }

            /// As [`with_vcd`](Self::with_vcd), for this size.
            pub fn sized_with_vcd(size: Size, path: &Path) -> Result<Self, Error> {
                Self::built_with_vcd(Build::new(size).with_all(), path)
            }

            /// As [`with_vcd`](Self::with_vcd), for any build.
            pub fn built_with_vcd($build: Build, $path: &Path) -> Result<Self, Error> {
                $traced
            }
        }
    };
}

/// The constructors of the module's `Rtl` and `Verilator`, which the two functions make from those of
/// [`any`](crate::any).
macro_rules! simulators {
    ($arithmetic:expr, $rtl:expr, $verilator:expr) => {
        shim::constructors!(
            Rtl -> Self,
            |build| $rtl(any::Rtl::running($arithmetic, build)),
            |path| any::Rtl::running($arithmetic, build).recording(Some(path)).map($rtl)
        );
        shim::constructors!(
            Verilator -> Result<Self, Error>,
            |build| any::Verilator::running($arithmetic, build, None).map($verilator),
            |path| any::Verilator::running($arithmetic, build, Some(path)).map($verilator)
        );

        impl Default for Rtl {
            fn default() -> Self {
                Self::new()
            }
        }
    };
}

pub(crate) use {constructors, serves, simulators};
