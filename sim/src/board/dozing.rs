//! A shortcut for simulating a calculator, whose core is idle in nearly every cycle.

use crate::settle::settle;
use crate::Error;
use dekatron_hdl::calculators::{Coprocessor, Handheld};
use rust_hdl::prelude::*;
use std::ops::{Deref, DerefMut};

/// A coprocessor that is not simulated while nobody uses it.
///
/// The core is ready then and may take a request in any cycle, so leaving out the cycles before
/// the next one changes nothing that its ports show.
pub struct Dozing {
    inner: Coprocessor,
    asleep: bool,
}

impl Dozing {
    /// Lets a change of a handheld's inputs run its course.
    pub fn settle(handheld: &mut Handheld<Self>) -> Result<(), Error> {
        settle(handheld)
    }
}

impl From<Coprocessor> for Dozing {
    fn from(inner: Coprocessor) -> Self {
        Self {
            inner,
            asleep: false,
        }
    }
}

impl Deref for Dozing {
    type Target = Coprocessor;

    fn deref(&self) -> &Coprocessor {
        &self.inner
    }
}

impl DerefMut for Dozing {
    fn deref_mut(&mut self) -> &mut Coprocessor {
        &mut self.inner
    }
}

impl Logic for Dozing {
    fn update(&mut self) {}
}

impl Block for Dozing {
    fn connect_all(&mut self) {
        self.inner.connect_all();
    }

    fn update_all(&mut self) {
        let wanted = self.reset.next || self.shift.next || self.run.next;
        if self.asleep && !wanted {
            return;
        }
        self.inner.update_all();
        // Inputs change just after a rising edge. Sleeping with the clock high means that waking
        // then is not taken for another edge.
        self.asleep =
            !wanted && self.clock.val().clk && self.inner.is_idle() && !self.inner.has_changed();
    }

    fn has_changed(&self) -> bool {
        !self.asleep && self.inner.has_changed()
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        self.inner.accept(name, probe);
    }
}
