;; Reads plain numbers, such as -12.50 and 1.5E7, from their bytes, up to eight digits at a time.
(module
  ;; It starts with the powers of ten up to 10^15, as i64.
  (import "host" "memory" (memory 1))

  ;; Fills `units`, `tails` and `scales` as `Decimals` describes them, and lists the records of other cells at `$others`.
  ;; `$quotedMark` is the decimal mark inside quotes. Outside them it is too, unless `$bareHavePoint`.
  ;; Stores nine figures, such as the largest scale, at `$figures`. Eight bytes past the last cell must be readable.
  (func (export "scan") (param $records i32) (param $bytes i32) (param $starts i32) (param $ends i32)
    (param $quotedMark i32) (param $bareHavePoint i32)
    (param $units i32) (param $tails i32) (param $scales i32) (param $others i32) (param $figures i32)
    (local $record i32) (local $at i32) (local $end i32) (local $first i32) (local $point i32) (local $run i32)
    (local $hasLocale i32) (local $isNegative i32) (local $byte i32)
    (local $word i64) (local $value i64) (local $tail i64) (local $sign i64) (local $tailDigits i32)
    (local $whole i32) (local $decimals i32) (local $exponent i32) (local $scale i32)
    (local $minScale i32) (local $maxScale i32) (local $maxWhole i32) (local $plain i32) (local $marked i32)
    (local $ambiguous i32) (local $zeroPadded i32) (local $otherCount i32) (local $hasTails i32)

    (local.set $minScale (i32.const 1000))
    (block $done
      (loop $nextRecord
        (br_if $done (i32.ge_u (local.get $record) (local.get $records)))
        (local.set $at (i32.add (local.get $bytes)
          (i32.load (i32.add (local.get $starts) (i32.shl (local.get $record) (i32.const 2))))))
        (local.set $end (i32.add (local.get $bytes)
          (i32.load (i32.add (local.get $ends) (i32.shl (local.get $record) (i32.const 2))))))
        (local.set $hasLocale (i32.eqz (local.get $bareHavePoint)))
        (block $stored
          (block $noNumber
            (block $other
              (loop $nextSpace
                (br_if $noNumber (i32.ge_u (local.get $at) (local.get $end)))
                (if (i32.eq (local.tee $byte (i32.load8_u (local.get $at))) (i32.const 0x20))
                  (then (local.set $at (i32.add (local.get $at) (i32.const 1))) (br $nextSpace))))
              (if (i32.eq (local.get $byte) (i32.const 0x22))
                (then
                  (local.set $at (i32.add (local.get $at) (i32.const 1)))
                  (local.set $end (i32.sub (local.get $end) (i32.const 1)))
                  (br_if $other (i32.gt_u (local.get $at) (local.get $end)))
                  (br_if $other (i32.ne (i32.load8_u (local.get $end)) (i32.const 0x22)))
                  (br_if $noNumber (i32.eq (local.get $at) (local.get $end)))
                  (local.set $hasLocale (i32.const 1))))

              ;; The commonest cells, up to eight digits with or without a mark, are read as one word.
              (block $longer
                (br_if $longer (i32.gt_u (i32.sub (local.tee $run (i32.sub (local.get $end) (local.get $at))) (i32.const 1)) (i32.const 7)))
                (local.set $word (i64.xor (i64.load (local.get $at)) (i64.const 0x3030303030303030)))
                ;; A leading 0 may be padding.
                (br_if $longer (i32.gt_u (i32.sub (i32.and (i32.wrap_i64 (local.get $word)) (i32.const 255)) (i32.const 1)) (i32.const 8)))
                (local.set $word (i64.shl (local.get $word)
                  (i64.extend_i32_u (i32.sub (i32.const 64) (i32.shl (local.get $run) (i32.const 3))))))
                (local.set $value (i64.and (i64.const 0x8080808080808080)
                  (i64.or (local.get $word) (i64.add (local.get $word) (i64.const 0x7676767676767676)))))
                (local.set $decimals (i32.const 0))
                (if (i64.ne (local.get $value) (i64.const 0))
                  (then
                    (br_if $longer (i64.ne (i64.and (local.get $value) (i64.sub (local.get $value) (i64.const 1))) (i64.const 0)))
                    (local.set $decimals (i32.shr_u (i32.wrap_i64 (i64.clz (local.get $value))) (i32.const 3)))
                    ;; Three decimals may be thousands.
                    (br_if $longer (i32.or (i32.eqz (local.get $decimals)) (i32.eq (local.get $decimals) (i32.const 3))))
                    (br_if $longer (i32.ne (i32.load8_u (i32.sub (i32.sub (local.get $end) (local.get $decimals)) (i32.const 1)))
                      (select (local.get $quotedMark) (i32.const 0x2e) (local.get $hasLocale))))
                    ;; The whole digits move up into the mark's place.
                    (local.set $word (i64.or
                      (i64.and (local.get $word) (i64.sub (i64.const 0) (i64.shl (local.get $value) (i64.const 1))))
                      (i64.shl (i64.and (local.get $word) (i64.sub (i64.shr_u (local.get $value) (i64.const 7)) (i64.const 1))) (i64.const 8))))
                    (local.set $run (i32.sub (i32.sub (local.get $run) (local.get $decimals)) (i32.const 1)))
                    (local.set $marked (i32.add (local.get $marked) (local.get $hasLocale)))))
                (local.set $plain (i32.add (local.get $plain) (i32.const 1)))
                (if (i32.gt_s (local.get $run) (local.get $maxWhole)) (then (local.set $maxWhole (local.get $run))))
                (if (i32.gt_s (local.get $decimals) (local.get $maxScale)) (then (local.set $maxScale (local.get $decimals))))
                (if (i32.lt_s (local.get $decimals) (local.get $minScale)) (then (local.set $minScale (local.get $decimals))))
                (local.set $word (i64.and (i64.const 0x00ff00ff00ff00ff) (i64.shr_u (i64.mul (local.get $word) (i64.const 0xa01)) (i64.const 8))))
                (local.set $word (i64.and (i64.const 0x0000ffff0000ffff) (i64.shr_u (i64.mul (local.get $word) (i64.const 0x640001)) (i64.const 16))))
                (f64.store (local.get $units) (f64.convert_i64_s (i64.shr_u (i64.mul (local.get $word) (i64.const 0x271000000001)) (i64.const 32))))
                (f64.store (local.get $tails) (f64.const 0))
                (i32.store8 (i32.add (local.get $scales) (local.get $record)) (local.get $decimals))
                (br $stored))

              (local.set $isNegative (i32.eq (i32.load8_u (local.get $at)) (i32.const 0x2d)))
              (local.set $first (local.tee $at (i32.add (local.get $at) (local.get $isNegative))))
              (local.set $point (i32.const 0))
              (local.set $value (i64.const 0))
              (local.set $tail (i64.const 0))
              (local.set $tailDigits (i32.const 0))

              (loop $nextRun
                ;; Each digit becomes its value. Adding 0x76 then sets the top bit of the first byte that is no digit.
                (local.set $word (i64.xor (i64.load (local.get $at)) (i64.const 0x3030303030303030)))
                (local.set $run (i32.shr_u (i32.wrap_i64 (i64.ctz (i64.and (i64.const 0x8080808080808080)
                  (i64.or (local.get $word) (i64.add (local.get $word) (i64.const 0x7676767676767676)))))) (i32.const 3)))
                (local.set $run (select (local.get $run) (local.tee $byte (i32.sub (local.get $end) (local.get $at)))
                  (i32.lt_u (local.get $run) (local.get $byte))))
                (if (local.get $run)
                  (then
                    (if (i64.lt_u (local.get $value) (i64.load (i32.shl (i32.sub (i32.const 15) (local.get $run)) (i32.const 3))))
                      (then
                        ;; Neighbours are joined into numbers of two digits, then four, then eight.
                        (local.set $word (i64.shl (local.get $word)
                          (i64.extend_i32_u (i32.sub (i32.const 64) (i32.shl (local.get $run) (i32.const 3))))))
                        (local.set $word (i64.and (i64.const 0x00ff00ff00ff00ff)
                          (i64.shr_u (i64.mul (local.get $word) (i64.const 0xa01)) (i64.const 8))))
                        (local.set $word (i64.and (i64.const 0x0000ffff0000ffff)
                          (i64.shr_u (i64.mul (local.get $word) (i64.const 0x640001)) (i64.const 16))))
                        (local.set $value (i64.add
                          (i64.mul (local.get $value) (i64.load (i32.shl (local.get $run) (i32.const 3))))
                          (i64.shr_u (i64.mul (local.get $word) (i64.const 0x271000000001)) (i64.const 32)))))
                      (else
                        ;; The units take 15 digits, and the tail 15 more.
                        (local.set $byte (local.get $run))
                        (loop $nextDigit
                          (if (i64.lt_u (local.get $value) (i64.const 100_000_000_000_000))
                            (then (local.set $value (i64.add (i64.mul (local.get $value) (i64.const 10))
                              (i64.and (local.get $word) (i64.const 15)))))
                            (else
                              (br_if $other (i32.eq (local.get $tailDigits) (i32.const 15)))
                              (local.set $tailDigits (i32.add (local.get $tailDigits) (i32.const 1)))
                              (local.set $tail (i64.add (local.get $tail) (i64.mul (i64.and (local.get $word) (i64.const 15))
                                (i64.load (i32.shl (i32.sub (i32.const 15) (local.get $tailDigits)) (i32.const 3))))))))
                          (local.set $word (i64.shr_u (local.get $word) (i64.const 8)))
                          (br_if $nextDigit (local.tee $byte (i32.sub (local.get $byte) (i32.const 1)))))))
                    (local.set $at (i32.add (local.get $at) (local.get $run)))))

                (local.set $exponent (i32.const 0))
                (if (i32.lt_u (local.get $at) (local.get $end))
                  (then
                    (br_if $nextRun (i32.eq (local.get $run) (i32.const 8)))
                    (if (i32.and (i32.eqz (local.get $point))
                      (i32.eq (i32.load8_u (local.get $at)) (select (local.get $quotedMark) (i32.const 0x2e) (local.get $hasLocale))))
                      (then
                        (local.set $point (local.get $at))
                        (local.set $at (i32.add (local.get $at) (i32.const 1)))
                        (br $nextRun)))
                    (local.set $exponent (call $exponentAt (local.get $at) (local.get $end))))))

              (local.set $whole (i32.sub (select (local.get $point) (local.get $at) (local.get $point)) (local.get $first)))
              (local.set $decimals (select (i32.sub (i32.sub (local.get $at) (local.get $point)) (i32.const 1)) (i32.const 0) (local.get $point)))
              (local.set $scale (i32.sub (local.get $decimals) (local.get $exponent)))
              (br_if $other (i32.eqz (local.get $whole)))
              (br_if $other (i32.eq (i32.add (local.get $point) (i32.const 1)) (local.get $at)))
              (br_if $other (i32.gt_u (i32.add (local.get $scale) (i32.const 99)) (i32.const 198)))

              (local.set $plain (i32.add (local.get $plain) (i32.const 1)))
              (local.set $byte (i32.eq (i32.load8_u (local.get $first)) (i32.const 0x30)))
              (if (local.get $point)
                (then
                  (local.set $marked (i32.add (local.get $marked) (local.get $hasLocale)))
                  (if (i32.eq (local.get $decimals) (i32.const 3))
                    (then (local.set $ambiguous (i32.add (local.get $ambiguous) (i32.and
                      (i32.and (local.get $hasLocale) (i32.le_u (local.get $whole) (i32.const 3)))
                      (i32.and (i32.eqz (local.get $byte)) (i32.eq (local.get $at) (local.get $end)))))))))
                (else (local.set $zeroPadded (i32.add (local.get $zeroPadded) (i32.and (local.get $byte)
                  (i32.and (i32.gt_u (local.get $whole) (i32.const 1)) (i32.eqz (local.get $isNegative))))))))
              (local.set $whole (i32.add (local.get $whole) (local.get $exponent)))
              (if (i32.gt_s (local.get $whole) (local.get $maxWhole)) (then (local.set $maxWhole (local.get $whole))))
              (if (i32.gt_s (local.get $scale) (local.get $maxScale)) (then (local.set $maxScale (local.get $scale))))
              (local.set $scale (i32.sub (local.get $scale) (local.get $tailDigits)))
              (if (i32.lt_s (local.get $scale) (local.get $minScale)) (then (local.set $minScale (local.get $scale))))
              (local.set $hasTails (i32.or (local.get $hasTails) (i64.ne (local.get $tail) (i64.const 0))))

              (local.set $sign (select (i64.const -1) (i64.const 1) (local.get $isNegative)))
              (f64.store (local.get $units) (f64.convert_i64_s (i64.mul (local.get $value) (local.get $sign))))
              (f64.store (local.get $tails) (f64.convert_i64_s (i64.mul (local.get $tail) (local.get $sign))))
              (i32.store8 (i32.add (local.get $scales) (local.get $record)) (local.get $scale))
              (br $stored))

            (i32.store (i32.add (local.get $others) (i32.shl (local.get $otherCount) (i32.const 2))) (local.get $record))
            (local.set $otherCount (i32.add (local.get $otherCount) (i32.const 1))))
          (f64.store (local.get $units) (f64.const nan))
          (f64.store (local.get $tails) (f64.const 0))
          (i32.store8 (i32.add (local.get $scales) (local.get $record)) (i32.const 0)))

        (local.set $units (i32.add (local.get $units) (i32.const 8)))
        (local.set $tails (i32.add (local.get $tails) (i32.const 8)))
        (local.set $record (i32.add (local.get $record) (i32.const 1)))
        (br $nextRecord)))

    (i32.store offset=0 (local.get $figures) (local.get $minScale))
    (i32.store offset=4 (local.get $figures) (local.get $maxScale))
    (i32.store offset=8 (local.get $figures) (local.get $maxWhole))
    (i32.store offset=12 (local.get $figures) (local.get $plain))
    (i32.store offset=16 (local.get $figures) (local.get $marked))
    (i32.store offset=20 (local.get $figures) (local.get $ambiguous))
    (i32.store offset=24 (local.get $figures) (local.get $zeroPadded))
    (i32.store offset=28 (local.get $figures) (local.get $otherCount))
    (i32.store offset=32 (local.get $figures) (local.get $hasTails)))

  ;; The value of an ending such as `E7` or `e-05`, which Spark and pandas write. Any other bytes give one beyond all limits.
  (func $exponentAt (param $at i32) (param $end i32) (result i32)
    (local $sign i32) (local $digit i32) (local $exponent i32)
    (block $other
      (br_if $other (i32.ne (i32.or (i32.load8_u (local.get $at)) (i32.const 0x20)) (i32.const 0x65)))
      (local.set $sign (i32.load8_u offset=1 (local.get $at)))
      (local.set $at (i32.add (i32.add (local.get $at) (i32.const 1))
        (i32.or (i32.eq (local.get $sign) (i32.const 0x2b)) (i32.eq (local.get $sign) (i32.const 0x2d)))))
      ;; It has one digit or two.
      (br_if $other (i32.gt_u (i32.sub (i32.sub (local.get $end) (local.get $at)) (i32.const 1)) (i32.const 1)))
      (loop $nextDigit
        (br_if $other (i32.gt_u (local.tee $digit (i32.sub (i32.load8_u (local.get $at)) (i32.const 0x30))) (i32.const 9)))
        (local.set $exponent (i32.add (i32.mul (local.get $exponent) (i32.const 10)) (local.get $digit)))
        (br_if $nextDigit (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 1))) (local.get $end))))
      (return (select (i32.sub (i32.const 0) (local.get $exponent)) (local.get $exponent) (i32.eq (local.get $sign) (i32.const 0x2d)))))
    (i32.const 0x40000000)))
